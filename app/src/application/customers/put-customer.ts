import { injectable } from 'inversify';
import { Clock } from '../../domain/clock.js';
import { CustomerProfile, type CustomerFields } from '../../domain/customers/customer-profile.js';
import { CustomerRepository } from '../../domain/customers/customer-repository.js';
import { Customer } from '../../domain/customers/customer.js';
import { Transactions } from '../database/transactions.js';

/** Replaces a customer, or creates one under the given id. */
@injectable()
export class PutCustomer {
  constructor(
    private readonly customers: CustomerRepository,
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  execute(
    id: number,
    fields: CustomerFields,
    precondition?: (stored: Customer | undefined) => void,
  ): Promise<{ customer: Customer; isNew: boolean }> {
    return this.transactions.run(async () => {
      const profile = new CustomerProfile(fields);
      const existing = await this.customers.findForChange(id);
      precondition?.(existing);
      const customer =
        existing?.change(profile) ?? Customer.withChosenId(id, profile, this.clock.now());
      await (existing ? this.customers.update(customer) : this.customers.addWithId(customer));
      return { customer, isNew: !existing };
    });
  }
}
