import { injectable } from 'inversify';
import { Idempotent } from 'keelson/database/http';
import { FormEdit, listQueryOf, redirectWithNotice } from 'keelson/forms/http';
import { NO_VERSION, Put, Router, UseMiddleware, type Reply, type Request } from '#kernel';
import { ChangeCustomer } from '../../../application/customers/change-customer.js';
import { Customer } from '../../../domain/customers/customer.js';
import { CustomerDto } from '../customer-dto.js';
import { presentCustomer } from '../customer-json.js';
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

  @UseMiddleware(ShowRefusedForm, Idempotent)
  async invoke(
    customer: Customer,
    customerFormDto: CustomerDto,
    request?: Request,
  ): Promise<Reply> {
    // Only what this user has changed is saved, so that a form in another tab is not undone.
    const edit = new FormEdit(CustomerDto, request);
    const { profile } = await this.changeCustomer.execute(
      customer.id,
      edit.changesIn(customerFormDto),
      (stored) => edit.checkAgainst(presentCustomer(stored), customerFormDto),
    );
    const list = this.router.urlFor('customerPages.list') + listQueryOf(request);
    return redirectWithNotice(list, { kind: 'saved', subject: profile.name });
  }
}
