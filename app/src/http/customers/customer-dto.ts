import { IsBoolean, IsDate, IsEmail, IsNotEmpty, IsOptional, MaxLength } from 'class-validator';
import { IsInteger, Trimmed, TypedDay } from 'keelson/forms/http';
import { partial } from '#kernel';

export class CustomerDto {
  @IsNotEmpty()
  @MaxLength(200)
  name!: string;

  @Trimmed()
  @IsEmail()
  email!: string;

  @IsInteger()
  phoneType!: number;

  // May be absent or null. Without `| null` it could be absent, and null would be refused.
  @IsOptional()
  @TypedDay()
  @IsDate()
  date?: Date | null;

  // May be absent, and then takes its default.
  @IsBoolean()
  isActive: boolean = true;
}

/** For PATCH: only what is sent is checked and changed. */
export class CustomerChangesDto extends partial(CustomerDto) {}
