import { injectable } from 'inversify';
import { valuesToEdit } from 'keelson/forms/http';
import { Get, Handler, NO_VERSION, type Reply } from '#kernel';
import { Customer } from '../../../domain/customers/customer.js';
import { Views } from '../../views/views.js';
import { CustomerDto } from '../customer-dto.js';
import { presentCustomer } from '../customer-json.js';

@Get({
  pattern: '{customer:\\d+}/edit',
  name: 'customerPages.edit',
  groupId: 'customerPages.change',
  version: NO_VERSION,
})
@injectable()
export class EditCustomerAction {
  constructor(private readonly views: Views) {}

  @Handler()
  invoke(customer: Customer): Reply {
    return this.views.render('customers/form.twig', {
      id: customer.id,
      values: valuesToEdit(CustomerDto, presentCustomer(customer)),
    });
  }
}
