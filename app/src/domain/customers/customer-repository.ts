import type { Paging } from '../paging.js';
import type { CustomerProfile } from './customer-profile.js';
import type { Customer } from './customer.js';

export interface CustomerSearch extends Paging {
  /** Text that the name or the email contains, in any letter case. */
  readonly search?: string;
  /** A field, with `-` before it for the reverse order. By default the id. */
  readonly sort?: string;
  /** By field, a value or `{ from, to }`. */
  readonly filter?: object;
}

/** Every write throws EmailTaken if another customer has the email, in any letter case. */
export abstract class CustomerRepository {
  abstract find(id: number): Promise<Customer | undefined>;
  /** Like `find`, and other writers wait until the current transaction ends. */
  abstract findForChange(id: number): Promise<Customer | undefined>;
  abstract search(search: CustomerSearch): Promise<{ items: Customer[]; total: number }>;
  abstract add(profile: CustomerProfile, registeredAt: Date): Promise<Customer>;
  /** Stores a customer under its own id, which `add` then never gives out. */
  abstract addWithId(customer: Customer): Promise<void>;
  abstract update(customer: Customer): Promise<void>;
  /** Gives false if there was none. Throws CustomerInUse if another table's row refers to it. */
  abstract remove(id: number): Promise<boolean>;
}
