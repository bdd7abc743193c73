import { injectable } from 'inversify';
import { Command, type CommandInput } from '../../../index.js';
import { DatabaseClock } from '../../database/application/database-clock.js';
import { confirm } from '../../database/console/confirm.js';
import { AuditTrail } from '../application/audit-trail.js';
import { timeBefore } from './age.js';

@injectable()
export class PruneAuditCommand extends Command {
  readonly name = 'audit:prune';
  readonly description =
    'Delete the audit entries that are older than an age, such as 90d, 18mo or 2y';
  override readonly usage = 'AGE…';
  override readonly options = {
    'dry-run': { type: 'boolean', description: 'Count them, and delete none' },
    yes: { type: 'boolean', short: 'y', description: 'Do not ask' },
  } as const;

  constructor(
    private readonly trail: AuditTrail,
    private readonly clock: DatabaseClock,
  ) {
    super();
  }

  async run({ args, options, print }: CommandInput): Promise<void> {
    // No entry is older than 1970, and the engines differ on years before 1.
    const before = new Date(Math.max(0, timeBefore(this.clock.now(), args.join(' ')).getTime()));
    const those = (count: number): string =>
      `${count} ${count === 1 ? 'entry' : 'entries'} from before ${before.toISOString()}`;

    if (options['dry-run'] || !options.yes) {
      const filter = { at: { to: new Date(before.getTime() - 1) } };
      const { total } = await this.trail.list({ page: 1, perPage: 1, filter });
      if (options['dry-run']) return print(`This would delete ${those(total)}.`);
      if (total > 0) await confirm(`This deletes ${those(total)}, for good.`);
    }
    print(`Deleted ${those(await this.trail.prune(before))}.`);
  }
}
