import { injectable } from 'inversify';
import { SeedDatabaseCommand } from 'keelson/database/console';
import { CustomerSeeder } from '../../application/customers/customer-seeder.js';
import { RegisterCustomer } from '../../application/customers/register-customer.js';

/** A `db:seed` for the customers alone. Bound as a Command, it replaces the database's. */
@injectable()
export class SeedCommand extends SeedDatabaseCommand {
  override readonly unlessTaken = false;

  constructor(registerCustomer: RegisterCustomer) {
    super([new CustomerSeeder(registerCustomer)]);
  }
}
