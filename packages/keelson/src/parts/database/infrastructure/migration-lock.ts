import { setTimeout as sleep } from 'node:timers/promises';
import { sql, type Kysely } from 'kysely';
import { StartupError } from '../../../index.js';
import type { Database } from './database.js';
import { causesOf, errorCode } from './error-code.js';
import { guardRebuilds } from './sqlite/guard-rebuilds.js';
import type { Tables } from './tables.js';

/** Any number will do, as long as every instance uses the same. */
const ADVISORY_LOCK = 5_335_766;
/** A lock timeout, a deadlock, and SQLite's write lock in other hands. */
const LOCKED = ['55P03', '40P01', 'SQLITE_BUSY'];
const PAUSE_MILLISECONDS = 1000;

export interface MigrationPatience {
  /** For one lock. The serving instances' queries queue behind it meanwhile. */
  readonly lockMilliseconds: number;
  /** For all attempts. */
  readonly waitSeconds: number;
  readonly onWait: () => void;
}

/** Runs migrations in one transaction, one instance at a time, and begins again if a lock is not to be had. */
export async function underMigrationLock<T>(
  database: Database,
  {
    lockMilliseconds,
    waitSeconds,
    onWait,
    isFresh,
    state = 'the schema is as it was',
  }: MigrationPatience & { readonly isFresh?: boolean; readonly state?: string },
  work: (db: Kysely<Tables>, isWhole: () => boolean) => Promise<T>,
): Promise<T> {
  let deadline: number | undefined;
  let isWhole = (): boolean => true;
  for (;;) {
    try {
      return await database.changeSchema(async (db, transaction) => {
        isWhole = () => !transaction.hasCommittedMidway;
        // On SQLite the transaction itself is the lock.
        if (database.engine === 'sqlite')
          return guardRebuilds(db, () => work(db, isWhole), { isFresh, state });
        await sql`select pg_advisory_xact_lock(${ADVISORY_LOCK})`.execute(db);
        await sql`select set_config('lock_timeout', ${String(lockMilliseconds)}, true)`.execute(db);
        return work(db, isWhole);
      });
    } catch (error) {
      const isLocked = causesOf(error).some((cause) => LOCKED.includes(errorCode(cause)));
      if (!isLocked || !isWhole()) throw error;
      if (Date.now() >= (deadline ??= Date.now() + waitSeconds * 1000))
        throw new StartupError(
          `The migrations did not get their locks within ${waitSeconds} s, and ${state}.\nEnd the long transaction that holds them, or raise database.migrationWaitSeconds.`,
          { cause: error },
        );
      onWait();
      await sleep(PAUSE_MILLISECONDS);
    }
  }
}
