import { injectable } from 'inversify';
import { sql, type Kysely } from 'kysely';
import { DatabaseClock } from '../../application/database-clock.js';
import { RequestCounter, type RequestCount } from '../../application/request-counter.js';
import { Database } from '../database.js';
import { ExpiredRows } from '../expired-rows.js';

const TABLE = 'keelson_rate_limits';

type Counts = Kysely<{ [TABLE]: { id: string; requests: number; expires_at: number } }>;

/** One row for each key whose period is running, and one statement for each request. */
@injectable()
export class KyselyRequestCounter extends RequestCounter {
  readonly #expired = new ExpiredRows(TABLE);

  constructor(
    private readonly database: Database,
    private readonly clock: DatabaseClock,
  ) {
    super();
  }

  async count(id: string, seconds: number): Promise<RequestCount> {
    if (this.database.query.isTransaction)
      throw new Error(
        'limit() runs inside a transaction, whose rollback would take its count back. List it before the middleware that opens the transaction.',
      );
    const now = this.clock.now().getTime();
    await this.#expired.sweep(this.database, now);

    const [requests, end] = [sql.ref(`${TABLE}.requests`), sql.ref(`${TABLE}.expires_at`)];
    const row = await (this.database.query as unknown as Counts)
      .insertInto(TABLE)
      .values({ id, requests: 1, expires_at: now + seconds * 1000 })
      .onConflict((conflict) =>
        conflict.column('id').doUpdateSet({
          requests: sql`case when ${end} > ${now} then ${requests} + 1 else 1 end`,
          expires_at: sql`case when ${end} > ${now} then ${end} else excluded.expires_at end`,
        }),
      )
      .returning(['requests', 'expires_at'])
      .executeTakeFirstOrThrow();
    return { count: row.requests, endsAt: new Date(row.expires_at) };
  }
}
