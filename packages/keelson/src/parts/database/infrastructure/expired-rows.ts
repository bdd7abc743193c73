import type { Kysely } from 'kysely';
import type { Database } from './database.js';

const EVERY_MILLISECONDS = 60_000;
/** So that no request waits long for a sweep. */
const AT_ONCE = 1000;

type Expiring = Kysely<Record<string, { id: string; expires_at: number }>>;

/** Deletes a table's expired rows as part of the requests that add rows, so that it needs no timer. */
export class ExpiredRows {
  #nextSweep = 0;

  constructor(private readonly table: string) {}

  /** It does nothing for a minute after a sweep that left none. */
  async sweep(database: Database, now: number): Promise<void> {
    if (now < this.#nextSweep) return;
    this.#nextSweep = now + EVERY_MILLISECONDS;
    const query = database.query as unknown as Expiring;
    const expired = query
      .selectFrom(this.table)
      .select('id')
      .where('expires_at', '<=', now)
      .limit(AT_ONCE)
      .forUpdate()
      .skipLocked();
    const { numDeletedRows } = await query
      .deleteFrom(this.table)
      .where('id', 'in', expired)
      .executeTakeFirst();
    if (numDeletedRows >= AT_ONCE) this.#nextSweep = now;
  }
}
