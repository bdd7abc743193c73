import { injectable } from 'inversify';
import { Command, CommandError, formatTable, type CommandInput } from '#kernel';
import { Migrator } from '../../application/database/migrator.js';

const STATES = {
  pending: 'pending',
  applied: 'applied',
  newer: 'applied; the database is newer than this code',
  foreign: 'applied; its part is not in this code',
};

@injectable()
export class MigrateCommand extends Command {
  readonly name = 'migrate';
  readonly description = 'Apply the pending migrations, show their status, or revert the last one';
  override readonly usage = '[up|status|down]';
  override readonly needsStartup = false;

  constructor(private readonly migrator: Migrator) {
    super();
  }

  async run({ args: [action = 'up'], print }: CommandInput): Promise<void> {
    if (action === 'up') {
      const names = await this.migrator.up();
      print(names.map((name) => `Applied ${name}`).join('\n') || 'Nothing to migrate.');
    } else if (action === 'down') {
      const name = await this.migrator.down();
      print(name ? `Reverted ${name}` : 'Nothing to revert.');
    } else if (action === 'status') {
      const rows = (await this.migrator.status()).map(({ name, part, state }) => [
        name,
        part,
        STATES[state],
      ]);
      print(formatTable([['MIGRATION', 'PART', 'STATE'], ...rows]));
    } else {
      throw new CommandError(`There is no "migrate ${action}". Use up, status or down.`);
    }
  }
}
