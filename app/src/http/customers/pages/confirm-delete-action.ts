import { injectable } from 'inversify';
import { Get, NO_VERSION, UseMiddleware, type Reply } from '#kernel';
import { Customer } from '../../../domain/customers/customer.js';
import { Views } from '../../views/views.js';
import { ExplainDeletion } from './explain-deletion.js';

@Get({
  pattern: '{customer:\\d+}/delete',
  name: 'customerPages.confirm',
  groupId: 'customerPages.remove',
  version: NO_VERSION,
})
@injectable()
export class ConfirmDeleteAction {
  constructor(private readonly views: Views) {}

  @UseMiddleware(ExplainDeletion)
  invoke(customer: Customer): Reply {
    return this.views.render('customers/delete.twig', { customer });
  }
}
