import { injectable } from 'inversify';
import { Seeder, type SeedOptions } from 'keelson/database/application';
import { EmailTaken } from '../../domain/customers/customer-errors.js';
import { RegisterCustomer } from './register-customer.js';

@injectable()
export class CustomerSeeder extends Seeder {
  readonly name = 'customers';

  constructor(private readonly registerCustomer: RegisterCustomer) {
    super();
  }

  async seed({ count }: SeedOptions): Promise<number> {
    let added = 0;
    for (let number = 1; number <= count; number++) {
      try {
        await this.registerCustomer.execute({
          name: `Sample Company ${number}`,
          email: `sample${number}@example.com`,
          phoneType: 1 + (number % 3),
          isActive: number % 5 !== 0,
        });
        added++;
      } catch (error) {
        if (!(error instanceof EmailTaken)) throw error;
      }
    }
    return added;
  }
}
