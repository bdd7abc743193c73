import { injectable } from 'inversify';
import { Delete, Handler, NO_VERSION, redirect, Router, type Reply } from '#kernel';
import { RemoveCustomer } from '../../../application/customers/remove-customer.js';
import { Customer } from '../../../domain/customers/customer.js';

@Delete({
  pattern: '{customer:\\d+}',
  name: 'customerPages.delete',
  groupId: 'customerPages.remove',
  version: NO_VERSION,
})
@injectable()
export class DeleteCustomerAction {
  constructor(
    private readonly removeCustomer: RemoveCustomer,
    private readonly router: Router,
  ) {}

  @Handler()
  async invoke(customer: Customer): Promise<Reply> {
    await this.removeCustomer.execute(customer.id);
    return redirect(this.router.urlFor('customerPages.list'), 303);
  }
}
