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

  /**
   * Reads and writes in one transaction, so that two changes at the same moment both hold.
   * The precondition sees the stored customer under its lock, and throws to stop the change.
   */
  execute(
    id: number,
    changes: Partial<CustomerFields>,
    precondition?: (stored: Customer) => void,
  ): Promise<Customer> {
    return this.transactions.run(async () => {
      const customer = await this.customers.findForChange(id);
      if (!customer) throw new CustomerNotFound(id);
      precondition?.(customer);
      const changed = customer.change(changes);
      await this.customers.update(changed);
      return changed;
    });
  }
}
