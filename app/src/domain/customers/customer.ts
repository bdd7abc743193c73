import { InvalidCustomer } from './customer-errors.js';
import type { CustomerFields, CustomerProfile } from './customer-profile.js';

/** Far below the largest id, so that counting on from a chosen one never runs out. */
const LARGEST_CHOSEN_ID = 2_147_483_647;

export class Customer {
  constructor(
    readonly id: number,
    readonly profile: CustomerProfile,
    readonly registeredAt: Date,
  ) {}

  /** A new customer under an id that the caller chose. */
  static withChosenId(id: number, profile: CustomerProfile, now: Date): Customer {
    if (id < 1 || id > LARGEST_CHOSEN_ID)
      throw new InvalidCustomer('id', `id must be from 1 to ${LARGEST_CHOSEN_ID}`);
    return new Customer(id, profile, now);
  }

  change(changes: Partial<CustomerFields>): Customer {
    return new Customer(this.id, this.profile.with(changes), this.registeredAt);
  }
}
