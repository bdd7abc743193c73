import { Kysely } from 'kysely';
import type { Database } from '../database.js';
import { postgresDialect } from '../postgres-dialect.js';
import { connectionOptions } from '../postgres/connection-options.js';
import type { Tables } from '../tables.js';

/** One more connection to PostgreSQL, outside the pool and its time limit. Its settings end with it. */
export async function withOwnConnection<T>(
  database: Database,
  work: (db: Kysely<Tables>) => Promise<T>,
  { utc = false } = {},
): Promise<T> {
  const options = {
    ...connectionOptions(await database.postgresUrl()),
    max: 1,
    idleTimeoutMillis: 0,
  };
  const db = new Kysely<Tables>({ dialect: postgresDialect(async () => options, { utc }) });
  return work(db).finally(() => db.destroy());
}
