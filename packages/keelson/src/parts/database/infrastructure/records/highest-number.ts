import { sql } from 'kysely';
import { currentOrganisation } from '../../../../logging/organisation-scope.js';
import type { Database } from '../database.js';
import type { AnyTables } from './record-queries.js';

/**
 * The highest number behind a prefix, or 0. Others who ask wait until the transaction ends, so they
 * see the number that it stores. A sequence would not do, since a rollback leaves a gap in it.
 */
export async function highestNumber(
  database: Database,
  { table, column, prefix }: { table: string; column: string; prefix: string },
): Promise<number | bigint> {
  const db = database.query as unknown as AnyTables;
  if (!db.isTransaction)
    throw new Error(
      'nextNumber() has to run in the transaction that stores the number, as in change() or beforeSave(). Otherwise two records could get the same.',
    );
  // On SQLite the transaction itself is the lock.
  if (database.engine === 'postgres') {
    const owner = database.guard?.isScoped(table) ? currentOrganisation() : '';
    const key = `keelson ${table} ${column} ${owner}`;
    await sql`select pg_advisory_xact_lock(hashtextextended(${key}, 0))`.execute(db);
  }

  const length = sql.lit(Array.from(prefix).length);
  const rest = sql`substr(${sql.id(column)}, ${length} + 1)`;
  const { highest } = await db
    .selectFrom(table)
    .select(sql<number | bigint | null>`max(cast(${rest} as bigint))`.as('highest'))
    .where(sql<boolean>`substr(${sql.id(column)}, 1, ${length}) = ${prefix}`)
    .where(sql<boolean>`length(${rest}) between 1 and 18 and ltrim(${rest}, '0123456789') = ''`)
    .executeTakeFirstOrThrow();
  return highest ?? 0;
}
