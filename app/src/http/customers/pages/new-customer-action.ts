import { injectable } from 'inversify';
import { Get, NO_VERSION, type Reply } from '#kernel';
import { Views } from '../../views/views.js';

@Get({
  pattern: 'new',
  name: 'customerPages.new',
  groupId: 'customerPages.change',
  version: NO_VERSION,
})
@injectable()
export class NewCustomerAction {
  constructor(private readonly views: Views) {}

  invoke(): Reply {
    return this.views.render('customers/form.twig', { values: { phoneType: 1, isActive: true } });
  }
}
