import { injectable } from 'inversify';
import { Idempotent } from 'keelson/database/http';
import { redirectWithNotice } from 'keelson/forms/http';
import { NO_VERSION, Post, Router, UseMiddleware, type Reply } from '#kernel';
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

  @UseMiddleware(ShowRefusedForm, Idempotent)
  async invoke(customerFormDto: CustomerDto): Promise<Reply> {
    const { profile } = await this.registerCustomer.execute(customerFormDto);
    const list = this.router.urlFor('customerPages.list');
    return redirectWithNotice(list, { kind: 'saved', subject: profile.name });
  }
}
