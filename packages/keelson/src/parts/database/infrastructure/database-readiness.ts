import { inject, injectable, optional } from 'inversify';
import { sql } from 'kysely';
import { ReadinessCheck } from '../../../index.js';
import { Migrator } from '../application/migrator.js';
import { describePending } from '../application/pending-migrations.js';
import { Database } from './database.js';

@injectable()
export class DatabaseReadiness extends ReadinessCheck {
  readonly name = 'database';
  #isMigrated = false;

  constructor(
    private readonly database: Database,
    @inject(Migrator) @optional() private readonly migrator?: Migrator,
  ) {
    super();
  }

  async check(): Promise<void> {
    await sql`select 1`.execute(this.database.query);
    await this.database.checkWritable();
    if (this.#isMigrated || !this.migrator) return;

    const pending = await describePending(this.migrator);
    if (pending) throw new Error(pending);
    this.#isMigrated = true;
  }
}
