import { injectable } from 'inversify';
import { sql } from 'kysely';
import { RateLimiterPostgres, RateLimiterRes } from 'rate-limiter-flexible';
import { Config } from '#kernel';
import { AttemptLimiter, type Limit } from '../../application/accounts/attempt-limiter.js';
import { TooManyAttempts } from '../../domain/accounts/account-errors.js';
import { Database } from '../database/database.js';
import { digest } from './digest.js';

/** Subjects are stored hashed, since people type passwords into the email field. */
@injectable()
export class DatabaseAttemptLimiter extends AttemptLimiter {
  readonly #limiters: Record<Limit, RateLimiterPostgres>;

  constructor(
    private readonly database: Database,
    config: Config,
  ) {
    super();
    // The PostgreSQL store's statements are valid SQLite too, so it serves both engines.
    const limiter = (keyPrefix: Limit, points: number): RateLimiterPostgres =>
      new RateLimiterPostgres({
        storeClient: { query: this.#query.bind(this) },
        storeType: 'client',
        tableName: 'attempts',
        tableCreated: true,
        clearExpiredByTimeout: false,
        keyPrefix,
        points,
        duration: Math.ceil(config.get('auth.attempts.windowMinutes') * 60),
      });
    this.#limiters = {
      signInByAccount: limiter('signInByAccount', config.get('auth.attempts.perAccount')),
      signInByAddress: limiter('signInByAddress', config.get('auth.attempts.perAddress')),
      registrationByAccount: limiter(
        'registrationByAccount',
        config.get('auth.attempts.perAccount'),
      ),
      registrationByAddress: limiter(
        'registrationByAddress',
        config.get('auth.attempts.registrationsPerAddress'),
      ),
    };
  }

  async count(limit: Limit, subject: string): Promise<void> {
    try {
      await this.#limiters[limit].consume(digest(subject));
    } catch (refusal) {
      throw refusal instanceof RateLimiterRes
        ? new TooManyAttempts(Math.ceil(refusal.msBeforeNext / 1000) || 1)
        : refusal;
    }
  }

  async refund(limit: Limit, subject: string): Promise<void> {
    await this.#limiters[limit].reward(digest(subject));
  }

  async reset(limit: Limit, subject: string): Promise<void> {
    await this.#limiters[limit].delete(digest(subject));
  }

  /** Runs a statement with `$1` parameters through Kysely, which spells them for the engine. */
  async #query({
    text,
    values,
  }: {
    text: string;
    values: unknown[];
  }): Promise<{ rows: unknown[]; rowCount: number }> {
    const pieces = text
      .split(/\$(\d+)/)
      .map((piece, index) =>
        index % 2 === 0 ? sql.raw(piece) : sql.val(values[Number(piece) - 1]),
      );
    const { rows, numAffectedRows } = await sql`${sql.join(pieces, sql``)}`.execute(
      this.database.query,
    );
    return { rows, rowCount: Number(numAffectedRows ?? rows.length) };
  }
}
