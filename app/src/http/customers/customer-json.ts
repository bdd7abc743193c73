import { Type } from 'class-transformer';
import { IsBoolean, IsEmail, IsInt, IsString, Matches, ValidateNested } from 'class-validator';
import type { Customer } from '../../domain/customers/customer.js';

/** A customer as clients see it. The decorators state its shape for `@Describe`. */
export class CustomerJson {
  @IsInt() id!: number;
  @IsString() name!: string;
  @IsEmail() email!: string;
  @IsInt() phoneType!: number;
  @Matches(/^\d{4}-\d{2}-\d{2}$/) date!: string | null;
  @IsBoolean() isActive!: boolean;
}

export class CustomerListJson {
  @ValidateNested() @Type(() => CustomerJson) items!: CustomerJson[];
  @IsInt() page!: number;
  @IsInt() perPage!: number;
  @IsInt() total!: number;
}

export function presentCustomer({ id, profile }: Customer): CustomerJson {
  const { name, email, phoneType, day, isActive } = profile;
  return { id, name, email, phoneType, date: day, isActive };
}
