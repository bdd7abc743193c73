import { setTimeout as sleep } from 'node:timers/promises';
import { Kysely, sql } from 'kysely';
import type { Database } from '../database.js';
import { sqliteDialect } from '../sqlite-dialect.js';
import { withOwnConnection } from './own-connection.js';

const ADVISORY_LOCK = 5_335_767;
const PAUSE_MILLISECONDS = 200;

/** Runs work in one instance at a time. Another connection holds the lock, so the work may commit. */
export function underSideLock<T>(database: Database, work: () => Promise<T>): Promise<T> {
  return database.engine === 'sqlite' ? inSqlite(database, work) : inPostgres(database, work);
}

async function inSqlite<T>({ query }: Database, work: () => Promise<T>): Promise<T> {
  const { rows } = await sql<{ file: string }>`select file from pragma_database_list`.execute(
    query,
  );
  const file = rows[0]?.file;
  if (!file) return work();
  const lock = new Kysely({ dialect: sqliteDialect(`${file}-lock`, Infinity) });
  return lock
    .transaction()
    .execute(work)
    .finally(() => lock.destroy());
}

/** It polls in read committed, since a concurrent index build waits for every snapshot, a waiter's too. */
function inPostgres<T>(database: Database, work: () => Promise<T>): Promise<T> {
  const tryLock = sql`select where pg_try_advisory_xact_lock(${sql.lit(ADVISORY_LOCK)})`;
  return withOwnConnection(database, (db) =>
    db
      .transaction()
      .setIsolationLevel('read committed')
      .execute(async (lock) => {
        await sql`set local idle_in_transaction_session_timeout = 0`.execute(lock);
        while ((await tryLock.execute(lock)).rows.length === 0) await sleep(PAUSE_MILLISECONDS);
        return work();
      }),
  );
}
