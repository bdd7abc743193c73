import { injectable } from 'inversify';
import { Logger } from '#kernel';
import { Clock } from '../../domain/clock.js';
import { CustomerProfile, type CustomerFields } from '../../domain/customers/customer-profile.js';
import { CustomerRepository } from '../../domain/customers/customer-repository.js';
import type { Customer } from '../../domain/customers/customer.js';

@injectable()
export class RegisterCustomer {
  constructor(
    private readonly customers: CustomerRepository,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  async execute(fields: CustomerFields): Promise<Customer> {
    const customer = await this.customers.add(new CustomerProfile(fields), this.clock.now());
    this.logger.info('Registered a customer', { customerId: customer.id });
    return customer;
  }
}
