import { IsDate, IsEmail, IsInt, IsString } from 'class-validator';
import type { User } from '../../domain/accounts/user.js';

export class UserJson {
  @IsInt() id!: number;
  @IsEmail() email!: string;
  @IsString({ each: true }) roles!: string[];
}

export class TokenJson {
  @IsString() token!: string;
  @IsDate() expiresAt!: Date;
}

export function presentUser({ id, email, roles }: User): UserJson {
  return { id, email, roles: [...roles] };
}
