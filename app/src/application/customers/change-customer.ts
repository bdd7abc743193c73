import { injectable } from 'inversify';
import { CustomerNotFound } from '../../domain/customers/customer-errors.js';
import type { CustomerFields } from '../../domain/customers/customer-profile.js';
import { CustomerRepository } from '../../domain/customers/customer-repository.js';
import type { Customer } from '../../domain/customers/customer.js';
import { Transactions } from '../database/transactions.js';

@injectable()
export class ChangeCustomer {
  constructor(
    private readonly customers: CustomerRepository,
    private readonly transactions: Transactions,
  ) {}

  /** Reads and writes in one transaction, so that two changes at the same moment both hold. */
  execute(id: number, changes: Partial<CustomerFields>): Promise<Customer> {
    return this.transactions.run(async () => {
      const customer = await this.customers.findForChange(id);
      if (!customer) throw new CustomerNotFound(id);
      const changed = customer.change(changes);
      await this.customers.update(changed);
      return changed;
    });
  }
}
