import { injectable } from 'inversify';
import { CustomerNotFound } from '../../domain/customers/customer-errors.js';
import { CustomerRepository } from '../../domain/customers/customer-repository.js';

@injectable()
export class RemoveCustomer {
  constructor(private readonly customers: CustomerRepository) {}

  async execute(id: number): Promise<void> {
    if (!(await this.customers.remove(id))) throw new CustomerNotFound(id);
  }
}
