import type { Container } from 'inversify';
import { Idempotent, Seeder } from 'keelson/database';
import { StartupCheck, type Application, type MiddlewareSource, type Router } from '#kernel';
import { CustomerSeeder } from '../src/application/customers/customer-seeder.js';
import {
  CustomerInUse,
  CustomerNotFound,
  EmailTaken,
  InvalidCustomer,
} from '../src/domain/customers/customer-errors.js';
import { CustomerRepository } from '../src/domain/customers/customer-repository.js';
import { CustomerController } from '../src/http/customers/customer-controller.js';
import { WarnOfOpenCustomers } from '../src/http/customers/warn-of-open-customers.js';
import { CreateCustomers } from '../src/infrastructure/customers/create-customers.js';
import { KyselyCustomerRepository } from '../src/infrastructure/customers/kysely-customer-repository.js';
import { Migration } from '../src/infrastructure/database/migration.js';

/** Middleware for the routes that read, change and delete customers. `read` stands in for one that is not given. */
export interface CustomerMiddleware {
  readonly read?: readonly MiddlewareSource[];
  readonly change?: readonly MiddlewareSource[];
  readonly remove?: readonly MiddlewareSource[];
}

export function bindCustomers(container: Container): void {
  container.bind(CustomerRepository).to(KyselyCustomerRepository);
  container.bind(Migration).to(CreateCustomers);
  container.bind(Seeder).to(CustomerSeeder);
  container.bind(StartupCheck).to(WarnOfOpenCustomers);
}

export function mapCustomerErrors(app: Application): void {
  app.mapError(CustomerNotFound, 404).mapError(EmailTaken, 409).mapError(InvalidCustomer, 422);
  app.mapError(CustomerInUse, 409);
}

export function customerApi(
  router: Router,
  { read = [], change = read, remove = read }: CustomerMiddleware = {},
): void {
  router
    .resource('/api/customers', CustomerController)
    .middlewareOn(['collect', 'show'], read)
    .middlewareOn(['store', 'upsert', 'update'], change)
    .middlewareOn(['store'], [Idempotent])
    .middlewareOn(['destroy'], remove);
}
