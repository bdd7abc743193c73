import { injectable } from 'inversify';
import { sql, type Kysely } from 'kysely';
import { AnswerStore, type KeptAnswer } from '../../../forms/application/answer-store.js';
import { DatabaseClock } from '../../application/database-clock.js';
import { Database } from '../database.js';
import { ExpiredRows } from '../expired-rows.js';

const TABLE = 'keelson_idempotency_keys';

interface AnswerTables {
  [TABLE]: { id: string; fingerprint: string; answer: string; expires_at: number };
}

@injectable()
export class KyselyAnswerStore extends AnswerStore {
  readonly #expired = new ExpiredRows(TABLE);

  constructor(
    private readonly database: Database,
    private readonly clock: DatabaseClock,
  ) {
    super();
  }

  async exclusively<T extends object>(id: string, work: () => Promise<T>): Promise<T | undefined> {
    await this.#sweep();
    return this.database.run(async () => ((await this.#tryLock(id)) ? work() : undefined));
  }

  async claim(id: string, seconds: number): Promise<boolean> {
    await this.#sweep();
    const row = { fingerprint: '', answer: '', expires_at: this.#now() + seconds * 1000 };
    const { numInsertedOrUpdatedRows } = await this.#query
      .insertInto(TABLE)
      .values({ id, ...row })
      .onConflict((conflict) =>
        conflict.column('id').doUpdateSet(row).where(`${TABLE}.expires_at`, '<=', this.#now()),
      )
      .executeTakeFirst();
    return numInsertedOrUpdatedRows === 1n;
  }

  find(id: string): Promise<KeptAnswer | undefined> {
    return this.#query
      .selectFrom(TABLE)
      .select(['fingerprint', 'answer'])
      .where('id', '=', id)
      .where('expires_at', '>', this.#now())
      .executeTakeFirst();
  }

  async keep(id: string, answer: KeptAnswer, seconds: number): Promise<void> {
    const row = { ...answer, expires_at: this.#now() + seconds * 1000 };
    await this.#query
      .insertInto(TABLE)
      .values({ id, ...row })
      .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
      .execute();
  }

  async forget(id: string): Promise<void> {
    await this.#query.deleteFrom(TABLE).where('id', '=', id).execute();
  }

  get #query(): Kysely<AnswerTables> {
    return this.database.query as unknown as Kysely<AnswerTables>;
  }

  #now(): number {
    return this.clock.now().getTime();
  }

  /** SQLite has one writer at a time anyway. */
  async #tryLock(id: string): Promise<boolean> {
    if (this.database.engine === 'sqlite') return true;
    const number = BigInt(`0x${id.slice(0, 15)}`);
    const { rows } = await sql<{
      locked: boolean;
    }>`select pg_try_advisory_xact_lock(${number}) as locked`.execute(this.database.query);
    return rows[0]?.locked ?? false;
  }

  #sweep(): Promise<void> {
    return this.#expired.sweep(this.database, this.#now());
  }
}
