import { injectable } from 'inversify';
import { Get, Handler, NO_VERSION, type Reply } from '#kernel';
import { Customer } from '../../../domain/customers/customer.js';
import { Views } from '../../views/views.js';

@Get({
  pattern: '{customer:\\d+}/delete',
  name: 'customerPages.confirm',
  groupId: 'customerPages.remove',
  version: NO_VERSION,
})
@injectable()
export class ConfirmDeleteAction {
  constructor(private readonly views: Views) {}

  @Handler()
  invoke(customer: Customer): Reply {
    return this.views.render('customers/delete.twig', { customer });
  }
}
