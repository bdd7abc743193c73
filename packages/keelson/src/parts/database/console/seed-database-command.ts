import { inject, injectable, multiInject, optional } from 'inversify';
import { Command, CommandError, Config, type CommandInput } from '../../../index.js';
import { nearest } from '../../../values/nearest.js';
import { CannotSeed, Seeder } from '../application/seeder.js';

@injectable()
export class SeedDatabaseCommand extends Command {
  readonly name = 'db:seed';
  readonly description = 'Run the seeders, or those that are named. Rows that exist are left alone';
  override readonly usage = '[NAME…]';
  override readonly options = {
    count: { type: 'string', description: 'How many rows of each kind; 25 if not given' },
    force: { type: 'boolean', description: 'Add made-up records in production too' },
  } as const;
  override readonly unlessTaken: boolean = true;

  constructor(
    @multiInject(Seeder) @optional() private readonly seeders: readonly Seeder[] = [],
    @inject(Config) private readonly config?: Config,
  ) {
    super();
  }

  async run({ args, options, print }: CommandInput): Promise<void> {
    const typed = String(options.count ?? 25).trim();
    if (!/^\d{1,9}$/.test(typed)) throw new CommandError('--count must be a whole number.');
    const isHeldBack = this.config?.environment === 'production' && !options.force;

    const chosen = this.#named(args);
    if (this.seeders.length === 0)
      print('There are no seeders. Generate a resource, or bind a Seeder of your own.');
    const failures: string[] = [];
    for (const seeder of inOrder(this.seeders).filter((each) => chosen.includes(each))) {
      const words = seeder.name.replaceAll('_', ' ');
      try {
        if (seeder.isForDevelopment && isHeldBack) {
          print(`Left out the made-up ${words}, since this is production. --force adds them.`);
          continue;
        }
        const added = await seeder.seed({ count: Number(typed) });
        print(typeof added === 'number' ? `Added ${added} ${words}.` : `Seeded ${words}.`);
      } catch (error) {
        if (!(error instanceof CannotSeed)) throw error;
        failures.push(`No ${words} were added. ${error.message}`);
      }
    }
    if (failures.length > 0) throw new CommandError(failures.join('\n'));
  }

  #named(names: readonly string[]): readonly Seeder[] {
    if (names.length === 0) return this.seeders;
    const known = this.seeders.map(({ name }) => name);
    return names.flatMap((typed) => {
      const found = this.seeders.filter(({ name }) => spelled(name) === spelled(typed));
      if (found.length > 0) return found;
      throw new CommandError(
        `There is no seeder "${typed}".${known.length > 0 ? ` Did you mean "${nearest(typed, known)}"? They are: ${known.join(', ')}.` : ''}`,
      );
    });
  }
}

/** `order-lines`, `order_lines` and `OrderLines` are one name. */
function spelled(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

/** Each after those that it names, and else as bound. In a cycle, the one that was bound first runs last. */
function inOrder(seeders: readonly Seeder[]): Seeder[] {
  const left = new Set(seeders);
  const withNeeds = (seeder: Seeder): Seeder[] =>
    left.delete(seeder)
      ? [...seeders.filter(({ name }) => seeder.after.includes(name)).flatMap(withNeeds), seeder]
      : [];
  return seeders.flatMap(withNeeds);
}
