import { Transform } from 'class-transformer';
import {
  IsBoolean,
  IsDate,
  IsEmail,
  IsInt,
  IsNotEmpty,
  IsOptional,
  Max,
  MaxLength,
  Min,
} from 'class-validator';
import { partial } from '#kernel';

export class CustomerDto {
  @IsNotEmpty()
  @MaxLength(200)
  name!: string;

  @Transform(({ value }: { value: unknown }) => (typeof value === 'string' ? value.trim() : value))
  @IsEmail()
  email!: string;

  // The range of its column.
  @IsInt()
  @Min(-2_147_483_648)
  @Max(2_147_483_647)
  phoneType!: number;

  // May be absent or null. Without `| null` it could be absent, and null would be refused.
  @IsOptional()
  @IsDate()
  date?: Date | null;

  // May be absent, and then takes its default.
  @IsBoolean()
  isActive: boolean = true;
}

/** For PATCH: only what is sent is checked and changed. */
export class CustomerChangesDto extends partial(CustomerDto) {}
