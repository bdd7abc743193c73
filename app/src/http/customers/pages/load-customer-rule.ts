import { injectable } from 'inversify';
import {
  HttpError,
  type AggregatorRule,
  type ArgumentResolver,
  type Parameter,
  type RouteInfo,
} from '#kernel';
import { FindCustomer } from '../../../application/customers/find-customer.js';
import { Customer } from '../../../domain/customers/customer.js';

/** Turns the placeholder of a `customer: Customer` parameter into the entity, or into a 404. */
@injectable()
export class LoadCustomerRule implements AggregatorRule {
  constructor(private readonly findCustomer: FindCustomer) {}

  resolve({ name, type }: Parameter, route: RouteInfo): ArgumentResolver | undefined {
    if (type !== Customer || !route.placeholders.includes(name)) return undefined;
    return (request) => {
      const id = Number(request.params[name]);
      if (!Number.isSafeInteger(id)) throw new HttpError(404, 'There is no such customer.');
      return this.findCustomer.execute(id);
    };
  }
}
