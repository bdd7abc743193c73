import { IsOptional, MaxLength } from 'class-validator';
import { Trim } from '../trim.js';

export class TokenDto {
  @IsOptional()
  @Trim()
  @MaxLength(100)
  name?: string;
}
