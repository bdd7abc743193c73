import { sql } from 'kysely';
import type { Database } from './database.js';
import { causesOf, errorCode } from './error-code.js';

/** The use of an enum value that is not committed, and a change of a table whose deferred checks are pending. */
const NEEDS_COMMIT = ['55P04', '55006'];

/**
 * Applies a migration behind others in their transaction. Gives false, with this one taken back, if
 * PostgreSQL wants the others committed first.
 */
export async function applyBehindOthers(
  { engine, query }: Database,
  apply: () => Promise<void>,
): Promise<boolean> {
  if (engine === 'sqlite') return apply().then(() => true);

  // It is never released, since the migration's own SQL may have ended the transaction.
  await sql`savepoint before_migration`.execute(query);
  try {
    await apply();
    return true;
  } catch (error) {
    if (!causesOf(error).some((cause) => NEEDS_COMMIT.includes(errorCode(cause)))) throw error;
    await sql`rollback to before_migration`.execute(query).catch(() => Promise.reject(error));
    return false;
  }
}
