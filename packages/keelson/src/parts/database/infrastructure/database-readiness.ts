import { injectable } from 'inversify';
import { sql } from 'kysely';
import { ReadinessCheck } from '../../../index.js';
import { Database } from './database.js';

@injectable()
export class DatabaseReadiness extends ReadinessCheck {
  readonly name = 'database';

  constructor(private readonly database: Database) {
    super();
  }

  async check(): Promise<void> {
    await sql`select 1`.execute(this.database.query);
    await this.database.checkWritable();
  }
}
