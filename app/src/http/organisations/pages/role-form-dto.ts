import { IsOptional, IsString } from 'class-validator';
import { RoleDto } from '../organisation-dtos.js';

export class RoleFormDto extends RoleDto {
  /** The role that the page showed. */
  @IsOptional()
  @IsString()
  shownRole?: string;
}
