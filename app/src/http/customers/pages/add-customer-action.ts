import { injectable } from 'inversify';
import { NO_VERSION, Post, redirect, Router, UseMiddleware, type Reply } from '#kernel';
import { RegisterCustomer } from '../../../application/customers/register-customer.js';
import { CustomerDto } from '../customer-dto.js';
import { ShowRefusedForm } from './show-refused-form.js';

@Post({ name: 'customerPages.add', groupId: 'customerPages.change', version: NO_VERSION })
@injectable()
export class AddCustomerAction {
  constructor(
    private readonly registerCustomer: RegisterCustomer,
    private readonly router: Router,
  ) {}

  @UseMiddleware(ShowRefusedForm)
  async invoke(customerFormDto: CustomerDto): Promise<Reply> {
    await this.registerCustomer.execute(customerFormDto);
    return redirect(this.router.urlFor('customerPages.list'), 303);
  }
}
