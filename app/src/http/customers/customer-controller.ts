import { injectable } from 'inversify';
import { ifMatch, tagged } from 'keelson/resources/http';
import {
  Describe,
  Handler,
  json,
  noContent,
  Router,
  type Reply,
  type Request,
  type Response,
} from '#kernel';
import { ChangeCustomer } from '../../application/customers/change-customer.js';
import { FindCustomer } from '../../application/customers/find-customer.js';
import { ListCustomers } from '../../application/customers/list-customers.js';
import { PutCustomer } from '../../application/customers/put-customer.js';
import { RegisterCustomer } from '../../application/customers/register-customer.js';
import { RemoveCustomer } from '../../application/customers/remove-customer.js';
import type { Customer } from '../../domain/customers/customer.js';
import { CustomerChangesDto, CustomerDto } from './customer-dto.js';
import { presentCustomer, type CustomerJson, type CustomerListJson } from './customer-json.js';
import { CustomerSearchDto } from './customer-search-dto.js';

/** Each method asks for what it needs, and its return type and doc comment say what it sends. */
@injectable()
export class CustomerController {
  constructor(private readonly router: Router) {}

  /** List customers. */
  @Handler()
  async collect(
    searchDto: CustomerSearchDto,
    listCustomers: ListCustomers,
  ): Promise<CustomerListJson> {
    const list = await listCustomers.execute(searchDto);
    return { ...list, items: list.items.map(presentCustomer) };
  }

  /** Register a customer. */
  @Describe({ problems: [409] })
  async store(
    customerDto: CustomerDto,
    registerCustomer: RegisterCustomer,
    response?: Response,
  ): Promise<Reply<CustomerJson, 201>> {
    return this.#created(await registerCustomer.execute(customerDto), response);
  }

  /** Show a customer. */
  @Handler()
  async show(id: number, findCustomer: FindCustomer, response?: Response): Promise<CustomerJson> {
    return tagged(presentCustomer(await findCustomer.execute(id)), response);
  }

  /** Replace or create a customer. */
  @Describe({ problems: [409, 412] })
  async upsert(
    id: number,
    customerDto: CustomerDto,
    putCustomer: PutCustomer,
    request?: Request,
    response?: Response,
  ): Promise<Reply<CustomerJson, 200 | 201>> {
    const { customer, isNew } = await putCustomer.execute(
      id,
      customerDto,
      ifMatch(request, presentCustomer),
    );
    return isNew
      ? this.#created(customer, response)
      : json(tagged(presentCustomer(customer), response));
  }

  /** Change some fields of a customer. */
  @Describe({ problems: [409, 412] })
  async update(
    id: number,
    changesDto: CustomerChangesDto,
    changeCustomer: ChangeCustomer,
    request?: Request,
    response?: Response,
  ): Promise<CustomerJson> {
    const customer = await changeCustomer.execute(
      id,
      changesDto,
      ifMatch(request, presentCustomer),
    );
    return tagged(presentCustomer(customer), response);
  }

  /** Delete a customer. */
  @Describe({ problems: [409, 412] })
  async destroy(
    id: number,
    removeCustomer: RemoveCustomer,
    request?: Request,
  ): Promise<Reply<void, 204>> {
    await removeCustomer.execute(id, ifMatch(request, presentCustomer));
    return noContent();
  }

  #created(customer: Customer, response?: Response): Reply<CustomerJson, 201> {
    const headers = { Location: this.router.urlFor('customers.show', { id: customer.id }) };
    return json(tagged(presentCustomer(customer), response), { status: 201, headers });
  }
}
