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
    let waiting = inOrder(this.seeders).filter((each) => chosen.includes(each));
    for (const seeder of waiting.filter(({ isForDevelopment }) => isForDevelopment && isHeldBack))
      print(
        `Left out the made-up ${wordsFor(seeder)}, since this is production. --force adds them.`,
      );
    waiting = waiting.filter(({ isForDevelopment }) => !(isForDevelopment && isHeldBack));

    // What one seeder lacks, a later one may add.
    while (waiting.length > 0) {
      const failures = await runEach(waiting, Number(typed), print);
      if (failures.size === waiting.length)
        throw new CommandError([...failures.values()].join('\n'));
      waiting = [...failures.keys()];
    }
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

/** Gives those that could not run, each with its reason. */
async function runEach(
  seeders: readonly Seeder[],
  count: number,
  print: (line: string) => void,
): Promise<Map<Seeder, string>> {
  const failures = new Map<Seeder, string>();
  for (const seeder of seeders) {
    const words = wordsFor(seeder);
    try {
      const added = await seeder.seed({ count });
      print(typeof added === 'number' ? `Added ${added} ${words}.` : `Seeded ${words}.`);
    } catch (error) {
      if (!(error instanceof CannotSeed)) throw error;
      failures.set(seeder, `The ${words} could not be seeded. ${error.message}`);
    }
  }
  return failures;
}

function wordsFor({ name }: Seeder): string {
  return name.replaceAll('_', ' ');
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
