import type { Customer } from '../../domain/customers/customer.js';

/** A customer as clients see it. */
export class CustomerJson {
  id!: number;
  name!: string;
  email!: string;
  phoneType!: number;
  /** A day, as YYYY-MM-DD. */
  date!: string | null;
  isActive!: boolean;
}

/** One page of customers. */
export class CustomerListJson {
  items!: CustomerJson[];
  page!: number;
  perPage!: number;
  /** How many there are on all pages together. */
  total!: number;
}

export function presentCustomer({ id, profile }: Customer): CustomerJson {
  const { name, email, phoneType, day, isActive } = profile;
  return { id, name, email, phoneType, date: day, isActive };
}
