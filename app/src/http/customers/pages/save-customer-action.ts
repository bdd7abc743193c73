import { injectable } from 'inversify';
import { NO_VERSION, Put, redirect, Router, UseMiddleware, type Reply } from '#kernel';
import { ChangeCustomer } from '../../../application/customers/change-customer.js';
import { Customer } from '../../../domain/customers/customer.js';
import { CustomerDto } from '../customer-dto.js';
import { ShowRefusedForm } from './show-refused-form.js';

@Put({
  pattern: '{customer:\\d+}',
  name: 'customerPages.save',
  groupId: 'customerPages.change',
  version: NO_VERSION,
})
@injectable()
export class SaveCustomerAction {
  constructor(
    private readonly changeCustomer: ChangeCustomer,
    private readonly router: Router,
  ) {}

  @UseMiddleware(ShowRefusedForm)
  async invoke(customer: Customer, customerFormDto: CustomerDto): Promise<Reply> {
    await this.changeCustomer.execute(customer.id, customerFormDto);
    return redirect(this.router.urlFor('customerPages.list'), 303);
  }
}
