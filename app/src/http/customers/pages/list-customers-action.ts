import { injectable } from 'inversify';
import { orLastPage, RememberList, WithViewer } from 'keelson/forms/http';
import { Get, NO_VERSION, UseMiddleware, type Reply } from '#kernel';
import { ListCustomers } from '../../../application/customers/list-customers.js';
import { Views } from '../../views/views.js';
import { CustomerSearchDto } from '../customer-search-dto.js';

@Get({ name: 'customerPages.list', groupId: 'customerPages.read', version: NO_VERSION })
@injectable()
export class ListCustomersAction {
  constructor(
    private readonly listCustomers: ListCustomers,
    private readonly views: Views,
  ) {}

  @UseMiddleware(WithViewer, RememberList)
  async invoke(searchDto: CustomerSearchDto): Promise<Reply> {
    const list = await orLastPage(searchDto, (search) => this.listCustomers.execute(search));
    const pages = Math.ceil(list.total / list.perPage);
    return this.views.render('customers/list.twig', { ...searchDto, ...list, pages });
  }
}
