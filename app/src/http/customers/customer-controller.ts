import { injectable } from 'inversify';
import { Describe, Handler, json, noContent, Router, type Reply } from '#kernel';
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
  ): Promise<Reply<CustomerJson, 201>> {
    return this.#created(await registerCustomer.execute(customerDto));
  }

  /** Show a customer. */
  @Handler()
  async show(id: number, findCustomer: FindCustomer): Promise<CustomerJson> {
    return presentCustomer(await findCustomer.execute(id));
  }

  /** Replace or create a customer. */
  @Describe({ problems: [409] })
  async upsert(
    id: number,
    customerDto: CustomerDto,
    putCustomer: PutCustomer,
  ): Promise<Reply<CustomerJson, 200 | 201>> {
    const { customer, isNew } = await putCustomer.execute(id, customerDto);
    return isNew ? this.#created(customer) : json(presentCustomer(customer));
  }

  /** Change some fields of a customer. */
  @Describe({ problems: [409] })
  async update(
    id: number,
    changesDto: CustomerChangesDto,
    changeCustomer: ChangeCustomer,
  ): Promise<CustomerJson> {
    return presentCustomer(await changeCustomer.execute(id, changesDto));
  }

  /** Delete a customer. */
  @Handler()
  async destroy(id: number, removeCustomer: RemoveCustomer): Promise<Reply<void, 204>> {
    await removeCustomer.execute(id);
    return noContent();
  }

  #created(customer: Customer): Reply<CustomerJson, 201> {
    const headers = { Location: this.router.urlFor('customers.show', { id: customer.id }) };
    return json(presentCustomer(customer), { status: 201, headers });
  }
}
