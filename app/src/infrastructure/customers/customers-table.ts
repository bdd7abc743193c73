import { column } from 'keelson/resources';
import type { ColumnType, Generated, Selectable, SelectType, Updateable } from 'kysely';
import { CustomerProfile } from '../../domain/customers/customer-profile.js';
import { Customer } from '../../domain/customers/customer.js';
import {
  readBoolean,
  readDate,
  type BooleanColumn,
  type MomentColumn,
} from '../database/columns.js';

interface CustomersTable {
  id: Generated<number>;
  name: string;
  email: string;
  /** Folded copies, since the two engines disagree on the case of letters beyond ASCII. */
  name_key: string;
  email_key: string;
  phone_type: number;
  date: string | null;
  is_active: BooleanColumn;
  /** It is never updated. */
  registered_at: ColumnType<SelectType<MomentColumn>, Date, never>;
}

declare module '../database/tables.js' {
  interface Tables {
    customers: CustomersTable;
  }
}

/** Where the fields are that a list is sorted and filtered by. */
export const LISTED_COLUMNS = {
  name: column.string('name'),
  email: column.string('email'),
  phoneType: column.integer('phone_type'),
  date: column.date('date'),
  isActive: column.boolean('is_active'),
};

export function fold(text: string): string {
  // A capital sigma becomes ς or σ by its place in a word, which a search for a part cannot know.
  return text.normalize().toLowerCase().replaceAll('ς', 'σ');
}

export function toColumns({
  name,
  email,
  phoneType,
  day,
  isActive,
}: CustomerProfile): Required<Omit<Updateable<CustomersTable>, 'id'>> {
  return {
    name,
    email,
    name_key: fold(name),
    email_key: fold(email),
    phone_type: phoneType,
    date: day,
    is_active: isActive,
  };
}

export function toCustomer(row: Selectable<CustomersTable>): Customer {
  const profile = new CustomerProfile({
    name: row.name,
    email: row.email,
    phoneType: row.phone_type,
    date: readDate(row.date),
    isActive: readBoolean(row.is_active),
  });
  return new Customer(row.id, profile, readDate(row.registered_at));
}
