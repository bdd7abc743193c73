import { injectable } from 'inversify';
import { Command, CommandError, type CommandInput } from '#kernel';
import { RegisterCustomer } from '../../application/customers/register-customer.js';
import { EmailTaken } from '../../domain/customers/customer-errors.js';

@injectable()
export class SeedCommand extends Command {
  readonly name = 'db:seed';
  readonly description = 'Add sample customers. Those that exist already are left alone';
  override readonly options = {
    count: { type: 'string', description: 'How many; 25 if not given' },
  } as const;

  constructor(private readonly registerCustomer: RegisterCustomer) {
    super();
  }

  async run({ options, print }: CommandInput): Promise<void> {
    const count = Number(options.count ?? 25);
    if (!Number.isSafeInteger(count) || count < 0)
      throw new CommandError('--count must be a whole number.');

    let added = 0;
    for (let number = 1; number <= count; number++) {
      try {
        const email = `sample${number}@example.com`;
        await this.registerCustomer.execute({
          name: `Sample Company ${number}`,
          email,
          phoneType: 1 + (number % 3),
          isActive: number % 5 !== 0,
        });
        added++;
      } catch (error) {
        if (!(error instanceof EmailTaken)) throw error;
      }
    }
    print(`Added ${added} customers.`);
  }
}
