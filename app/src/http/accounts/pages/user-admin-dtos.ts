import { IsBoolean, IsNotEmpty, IsOptional, MaxLength } from 'class-validator';
import { Trimmed } from 'keelson/forms/http';
import { PagingDto } from '../../paging-dto.js';

export class UserListDto extends PagingDto {
  @IsOptional()
  @Trimmed()
  @MaxLength(200)
  search?: string;
}

export class UserRoleDto {
  @Trimmed()
  @IsNotEmpty()
  @MaxLength(200)
  role!: string;

  @IsBoolean()
  isGiven: boolean = true;
}

export class UserStatusDto {
  @IsBoolean()
  isDisabled!: boolean;
}
