import { injectable } from 'inversify';
import { CustomerNotFound } from '../../domain/customers/customer-errors.js';
import { CustomerRepository } from '../../domain/customers/customer-repository.js';
import type { Customer } from '../../domain/customers/customer.js';
import { Transactions } from '../database/transactions.js';

@injectable()
export class RemoveCustomer {
  constructor(
    private readonly customers: CustomerRepository,
    private readonly transactions?: Transactions,
  ) {}

  execute(id: number, precondition?: (stored: Customer) => void): Promise<void> {
    const remove = async (): Promise<void> => {
      const customer = await this.customers.findForChange(id);
      if (customer) precondition?.(customer);
      if (!(await this.customers.remove(id))) throw new CustomerNotFound(id);
    };
    return this.transactions?.run(remove) ?? remove();
  }
}
