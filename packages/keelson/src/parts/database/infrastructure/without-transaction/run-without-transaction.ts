import { sql, type Kysely } from 'kysely';
import type { Database } from '../database.js';
import { saveSettings } from '../migration-settings.js';
import { guardRebuilds } from '../sqlite/guard-rebuilds.js';
import type { Tables } from '../tables.js';
import { withOwnConnection } from './own-connection.js';

type Change = (db: Kysely<Tables>) => Promise<void>;

const INVALID_INDEXES = sql<{ name: string }>`
  select format('%I.%I', current_schema(), relname) as name
    from pg_index join pg_class on pg_class.oid = indexrelid
    where not indisvalid and relkind = 'i' and relnamespace = to_regnamespace(quote_ident(current_schema()))
      and indrelid not in (select relid from pg_stat_progress_create_index)`;

/** Runs a change of schema whose statements each commit by themselves. */
export function runWithoutTransaction(
  database: Database,
  change: Change,
  options: { readonly utc: boolean },
): Promise<void> {
  return database.engine === 'sqlite'
    ? inSqlite(database, change)
    : inPostgres(database, change, options);
}

/** It steps out of a migration's transaction, so that foreign keys are off as in any other. */
function inSqlite(database: Database, change: Change): Promise<void> {
  return database.changeSchema((db) =>
    guardRebuilds(
      db,
      async () => {
        const restoreSettings = await saveSettings(database);
        await sql`commit`.execute(db);
        await change(db).finally(restoreSettings);
        await sql`begin immediate`.execute(db);
      },
      { state: 'what it did stays' },
    ),
  );
}

/** A concurrent build that fails leaves an index that is never used, and that `if not exists` would accept. */
async function inPostgres(
  database: Database,
  change: Change,
  options: { readonly utc: boolean },
): Promise<void> {
  const invalid = async (): Promise<string[]> =>
    (await INVALID_INDEXES.execute(database.query)).rows.map(({ name }) => name);
  const before = await invalid();
  try {
    await withOwnConnection(database, change, options);
  } catch (error) {
    await withOwnConnection(database, async (db) => {
      for (const name of await invalid())
        if (!before.includes(name)) await sql.raw(`drop index concurrently ${name}`).execute(db);
    }).catch(() => {});
    throw error;
  }

  const [left] = await invalid();
  if (left)
    throw new Error(
      `The index ${left} is invalid, since a build of it was interrupted. Run "drop index concurrently ${left}", and migrate again.`,
    );
}
