import { IsEmail, IsIn, IsNotEmpty, IsOptional, Matches, MaxLength } from 'class-validator';
import { IsNotBlank, Trimmed } from 'keelson/forms/http';
import { ROLES, type Role } from '../../domain/organisations/roles.js';

export class OrganisationDto {
  // It goes into a mail's subject.
  @Matches(/^\P{Cc}*$/u, { message: '$property must be one line of text' })
  @MaxLength(100)
  @IsNotBlank()
  @Trimmed()
  name!: string;
}

export class RoleDto {
  @IsIn(ROLES)
  role!: Role;
}

export class InvitationDto {
  @Trimmed()
  @IsNotEmpty()
  @MaxLength(254)
  @IsEmail()
  email!: string;

  @IsIn(ROLES)
  role!: Role;
}

export class AcceptanceDto {
  /** From the query of the mail's link. */
  @IsNotEmpty()
  @MaxLength(200)
  token!: string;

  /** For the account that is created if the invited email has none. */
  @IsOptional()
  @MaxLength(1024)
  password?: string;
}
