import { injectable } from 'inversify';
import { CustomerNotFound } from '../../domain/customers/customer-errors.js';
import { CustomerRepository } from '../../domain/customers/customer-repository.js';
import type { Customer } from '../../domain/customers/customer.js';

@injectable()
export class FindCustomer {
  constructor(private readonly customers: CustomerRepository) {}

  async execute(id: number): Promise<Customer> {
    const customer = await this.customers.find(id);
    if (!customer) throw new CustomerNotFound(id);
    return customer;
  }
}
