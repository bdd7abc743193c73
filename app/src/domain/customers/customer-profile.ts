import { InvalidCustomer } from './customer-errors.js';

export interface CustomerFields {
  readonly name: string;
  readonly email: string;
  readonly phoneType: number;
  readonly date?: Date | null;
  readonly isActive: boolean;
}

/** What is known about a customer. It cannot be made invalid, whether by HTTP, a command or a test. */
export class CustomerProfile implements CustomerFields {
  readonly name: string;
  readonly email: string;
  readonly phoneType: number;
  readonly date: Date | null;
  readonly isActive: boolean;

  constructor({ name, email, phoneType, date = null, isActive }: CustomerFields) {
    if (name.trim() === '') throw new InvalidCustomer('name', 'name must not be blank');
    if (!email.includes('@')) throw new InvalidCustomer('email', 'email must be an email address');
    if (date && !(date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999)) {
      throw new InvalidCustomer('date', 'date must be in the years 1 to 9999');
    }
    this.name = name;
    this.email = email;
    this.phoneType = phoneType;
    this.date = date;
    this.isActive = isActive;
  }

  /** The date's day in UTC, as YYYY-MM-DD. */
  get day(): string | null {
    const { date } = this;
    const pad = (part: number, digits = 2): string => String(part).padStart(digits, '0');
    // A list asks for each row's day, and toISOString() takes several times as long.
    return (
      date &&
      `${pad(date.getUTCFullYear(), 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`
    );
  }

  with(changes: Partial<CustomerFields>): CustomerProfile {
    const { name, email, phoneType, date, isActive } = this;
    return new CustomerProfile({ name, email, phoneType, date, isActive, ...changes });
  }
}
