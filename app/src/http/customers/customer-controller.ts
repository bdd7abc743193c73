import { injectable } from 'inversify';
import { Describe, json, noContent, Router, type Reply } from '#kernel';
import { ChangeCustomer } from '../../application/customers/change-customer.js';
import { FindCustomer } from '../../application/customers/find-customer.js';
import { ListCustomers } from '../../application/customers/list-customers.js';
import { PutCustomer } from '../../application/customers/put-customer.js';
import { RegisterCustomer } from '../../application/customers/register-customer.js';
import { RemoveCustomer } from '../../application/customers/remove-customer.js';
import type { Customer } from '../../domain/customers/customer.js';
import { CustomerChangesDto, CustomerDto } from './customer-dto.js';
import { CustomerJson, CustomerListJson, presentCustomer } from './customer-json.js';
import { CustomerSearchDto } from './customer-search-dto.js';

/** Each method asks for what it needs: the id, a validated DTO, its use case. */
@injectable()
export class CustomerController {
  constructor(private readonly router: Router) {}

  @Describe({ summary: 'List customers', response: CustomerListJson })
  async collect(
    searchDto: CustomerSearchDto,
    listCustomers: ListCustomers,
  ): Promise<CustomerListJson> {
    const list = await listCustomers.execute(searchDto);
    return { ...list, items: list.items.map(presentCustomer) };
  }

  @Describe({
    summary: 'Register a customer',
    status: 201,
    response: CustomerJson,
    problems: [409],
  })
  async store(customerDto: CustomerDto, registerCustomer: RegisterCustomer): Promise<Reply> {
    return this.#created(await registerCustomer.execute(customerDto));
  }

  @Describe({ summary: 'Show a customer', response: CustomerJson })
  async show(id: number, findCustomer: FindCustomer): Promise<CustomerJson> {
    return presentCustomer(await findCustomer.execute(id));
  }

  @Describe({
    summary: 'Replace or create a customer',
    status: [200, 201],
    response: CustomerJson,
    problems: [409],
  })
  async upsert(id: number, customerDto: CustomerDto, putCustomer: PutCustomer): Promise<Reply> {
    const { customer, isNew } = await putCustomer.execute(id, customerDto);
    return isNew ? this.#created(customer) : json(presentCustomer(customer));
  }

  @Describe({
    summary: 'Change some fields of a customer',
    response: CustomerJson,
    problems: [409],
  })
  async update(
    id: number,
    changesDto: CustomerChangesDto,
    changeCustomer: ChangeCustomer,
  ): Promise<CustomerJson> {
    return presentCustomer(await changeCustomer.execute(id, changesDto));
  }

  @Describe({ summary: 'Delete a customer', status: 204 })
  async destroy(id: number, removeCustomer: RemoveCustomer): Promise<Reply> {
    await removeCustomer.execute(id);
    return noContent();
  }

  #created(customer: Customer): Reply {
    const headers = { Location: this.router.urlFor('customers.show', { id: customer.id }) };
    return json(presentCustomer(customer), { status: 201, headers });
  }
}
