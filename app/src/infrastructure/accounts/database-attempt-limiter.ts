import { randomUUID } from 'node:crypto';
import { injectable } from 'inversify';
import { asPgClient, spellingsOf } from 'keelson/accounts';
import { RateLimiterPostgres, RateLimiterRes } from 'rate-limiter-flexible';
import { Config } from '#kernel';
import {
  AttemptLimiter,
  type EndAttempt,
  type Limit,
} from '../../application/accounts/attempt-limiter.js';
import { TooManyAttempts } from '../../domain/accounts/account-errors.js';
import { Database } from '../database/database.js';
import { digest } from './digest.js';
import { WaitingLines } from './waiting-lines.js';

/** An attempt whose process has died holds its place for so long. */
const OPEN_MILLISECONDS = 60_000;

/** Subjects are stored hashed, since people type passwords into the email field. */
@injectable()
export class DatabaseAttemptLimiter extends AttemptLimiter {
  readonly #limiters: Record<Limit, RateLimiterPostgres>;
  readonly #lines = new WaitingLines();

  constructor(
    private readonly database: Database,
    config: Config,
  ) {
    super();
    // The PostgreSQL store's statements are valid SQLite too, so it serves both engines.
    const limiter = (keyPrefix: Limit, points: number): RateLimiterPostgres =>
      new RateLimiterPostgres({
        storeClient: asPgClient(database),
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
      await this.#limiters[limit].consume(keyOf(subject));
    } catch (refusal) {
      throw refusal instanceof RateLimiterRes ? tooMany(refusal) : refusal;
    }
  }

  async refund(limit: Limit, subject: string): Promise<void> {
    await this.#limiters[limit].reward(keyOf(subject));
  }

  async reset(limit: Limit, subject: string): Promise<void> {
    await this.#limiters[limit].delete(keyOf(subject));
  }

  override async begin(limit: Limit, subject: string): Promise<EndAttempt> {
    const open = { id: randomUUID(), key: `${limit}:${keyOf(subject)}` };
    await this.#lines.wait(open.key, () =>
      this.database.run(() => this.#enter(limit, subject, open)),
    );

    return ({ counts }) =>
      this.database.run(async () => {
        if (counts) await this.count(limit, subject).catch(unlessTooMany);
        await this.database.query.deleteFrom('open_attempts').where('id', '=', open.id).execute();
      });
  }

  /** Takes a place, if the limit would hold even when every open attempt turns out to count. */
  async #enter(limit: Limit, subject: string, open: { id: string; key: string }): Promise<boolean> {
    const { query } = this.database;
    // Adding nothing reads the counter and locks it, so instances decide one at a time.
    const counter = await this.#limiters[limit].penalty(keyOf(subject), 0);
    if (counter.remainingPoints <= 0) throw tooMany(counter);

    const others = await query
      .selectFrom('open_attempts')
      .select('id')
      .where('key', '=', open.key)
      .where('expires_at', '>', Date.now())
      .execute();
    if (others.length >= counter.remainingPoints) return false;
    await query
      .insertInto('open_attempts')
      .values({ ...open, expires_at: Date.now() + OPEN_MILLISECONDS })
      .execute();
    return true;
  }
}

/** An email's two spellings share one limit. */
function keyOf(subject: string): string {
  return digest(spellingsOf(subject)[0]);
}

function tooMany({ msBeforeNext }: RateLimiterRes): TooManyAttempts {
  return new TooManyAttempts(Math.ceil(msBeforeNext / 1000) || 1);
}

function unlessTooMany(error: unknown): void {
  if (!(error instanceof TooManyAttempts)) throw error;
}
