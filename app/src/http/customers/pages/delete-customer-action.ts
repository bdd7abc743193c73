import { injectable } from 'inversify';
import { Idempotent } from 'keelson/database/http';
import { listQueryOf, redirectWithNotice } from 'keelson/forms/http';
import { Delete, NO_VERSION, Router, UseMiddleware, type Reply, type Request } from '#kernel';
import { RemoveCustomer } from '../../../application/customers/remove-customer.js';
import { Customer } from '../../../domain/customers/customer.js';
import { ExplainDeletion } from './explain-deletion.js';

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

  @UseMiddleware(ExplainDeletion, Idempotent)
  async invoke(customer: Customer, request?: Request): Promise<Reply> {
    await this.removeCustomer.execute(customer.id);
    const list = this.router.urlFor('customerPages.list') + listQueryOf(request);
    return redirectWithNotice(list, { kind: 'deleted' });
  }
}
