import { inject, injectable, multiInject, optional } from 'inversify';
import { Command, CommandError, Config, formatTable, type CommandInput } from '../../../index.js';
import { LibrarySchema } from '../application/library-schema.js';
import { migrationWarnings } from '../application/migration-warnings.js';
import { Migrator, type MigrationStatus } from '../application/migrator.js';
import { SchemaRepair } from '../application/schema-repair.js';
import { confirm } from './confirm.js';

const STATES = {
  pending: 'pending',
  applied: 'applied',
  newer: 'applied; the database is newer than this code',
  foreign: 'applied; its part is not in this code',
};

@injectable()
export class MigrateCommand extends Command {
  readonly name = 'migrate';
  readonly description =
    'Apply the pending migrations, show their status, revert the last one, or rebuild the database';
  override readonly usage = '[up|status|down|fresh|accept]';
  override readonly options = {
    yes: { type: 'boolean', short: 'y', description: 'With fresh: delete all data without asking' },
  } as const;
  override readonly needsStartup = false;

  constructor(
    private readonly migrator: Migrator,
    @inject(SchemaRepair) @optional() private readonly repair?: SchemaRepair,
    private readonly config?: Config,
    @multiInject(LibrarySchema) @optional() private readonly libraries: LibrarySchema[] = [],
  ) {
    super();
  }

  async run({ args: [action = 'up'], options, print }: CommandInput): Promise<void> {
    const list = (verb: string, names: readonly string[], otherwise: string): void =>
      print(names.map((name) => `${verb} ${name}`).join('\n') || otherwise);

    if (action === 'status') {
      const rows = (await this.migrator.status()).map((each) => [
        each.name,
        each.part,
        stateOf(each),
      ]);
      print(formatTable([['MIGRATION', 'PART', 'STATE'], ...rows]));
    } else if (action === 'down') {
      const name = await this.migrator.down();
      print(name ? `Reverted ${name}` : 'Nothing to revert.');
    } else if (action === 'accept') {
      list('Accepted', await this.#repair.acceptEdits(), 'No applied migration has been edited.');
    } else if (action === 'up' || action === 'fresh') {
      const names = await (action === 'up'
        ? this.migrator.up()
        : this.#fresh(options.yes === true));
      for (const name of names) print(`Applied ${name}`);
      if (!(await this.#completeLibraries(print)) && names.length === 0)
        print('Nothing to migrate.');
      migrationWarnings(await this.migrator.status()).forEach((warning) => print(warning));
    } else {
      throw new CommandError(
        `There is no "migrate ${action}". Use up, status, down, fresh or accept.`,
      );
    }
  }

  /** Gives whether any of them had something to report. */
  async #completeLibraries(print: (line: string) => void): Promise<boolean> {
    let hasPrinted = false;
    const report = (line: string): void => {
      hasPrinted = true;
      print(line);
    };
    for (const library of this.libraries) await (library.complete?.(report) ?? library.install());
    return hasPrinted;
  }

  async #fresh(isConfirmed: boolean): Promise<string[]> {
    const environment = this.config?.environment ?? 'production';
    if (!['development', 'test'].includes(environment))
      throw new CommandError(
        `"migrate fresh" deletes all data, so it runs only in development and test. This is ${environment}.`,
      );
    if (!isConfirmed) await confirm(`This deletes everything in ${this.#repair.target}.`);
    const names = await this.#repair.rebuild();
    for (const library of this.libraries) await library.empty();
    return names;
  }

  get #repair(): SchemaRepair {
    if (this.repair) return this.repair;
    throw new CommandError('This needs a binding of SchemaRepair in app/wiring/database.ts.');
  }
}

function stateOf({ state, isDraft, isEdited }: MigrationStatus): string {
  if (isDraft) return 'a draft; not applied while it is empty';
  return isEdited ? 'applied; changed since' : STATES[state];
}
