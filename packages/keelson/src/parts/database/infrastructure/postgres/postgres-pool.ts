import type { Pool, PoolClient, PoolConfig } from 'pg';
import { DatabaseUnavailable } from '../../application/database-unavailable.js';
import type { Connection, ConnectionSource, PoolUsage } from '../connection.js';
import { LazyConnection } from './batching/lazy-connection.js';
import { ReadBatcher } from './batching/read-batcher.js';
import { PostgresConnection } from './postgres-connection.js';
import { PostgresSession } from './postgres-session.js';
import { typeParsers } from './postgres-values.js';

const CLOSED = 'The database has been closed.';
/** After so many loans without company, the next one bypasses the batcher. */
const QUIET_LOANS = 32;

/** pg's pool, which is loaded and opened on first use. */
export class PostgresPool implements ConnectionSource {
  readonly #sessions = new Map<PoolClient, PostgresSession>();
  readonly #batcher: ReadBatcher | undefined;
  /** Counted while reads are batched. pg's pool does not know of a lazy connection that has borrowed nothing. */
  #loans = 0;
  /** How many loans in a row have found no other. */
  #loneLoans = 0;
  #onLastRelease = (): void => {};
  #timeoutMilliseconds: number | undefined;
  #pool: Promise<Pool> | undefined;
  #closing: Promise<void> | undefined;
  #hasEnded = false;
  #hasHadPrimary: boolean | undefined;

  constructor(
    private readonly options: () => Promise<PoolConfig>,
    private readonly utc: boolean,
    { batchReads = false } = {},
  ) {
    if (batchReads) this.#batcher = new ReadBatcher(() => this.#borrow(), utc);
  }

  connect(): Promise<Connection> {
    if (this.#closing) return Promise.reject(closed());
    if (!this.#batcher) return this.#connectNow();
    this.#loneLoans = this.#loans++ === 0 ? this.#loneLoans + 1 : 0;
    if (this.#loneLoans > QUIET_LOANS) return this.#connectNow(this.#endLoan);
    return Promise.resolve(new LazyConnection(this.#batcher, this.#connectNow, this.#endLoan));
  }

  /** An application that has only ever had a replica may be meant to read alone. */
  async checkWritable(): Promise<void> {
    if (this.#closing) throw closed();
    const session = await this.#borrow();
    try {
      const isWritable = await takesWrites(session);
      this.#hasHadPrimary ||= isWritable;
      if (isWritable || !this.#hasHadPrimary) return;
      this.#retireAll();
      throw new DatabaseUnavailable(
        new Error('The server has become read-only, as an old primary does after a failover.'),
      );
    } finally {
      session.release();
    }
  }

  async usage(): Promise<PoolUsage> {
    const { totalCount = 0, idleCount = 0, waitingCount = 0 } = (await this.#pool) ?? {};
    return { used: totalCount - idleCount, idle: idleCount, waiting: waitingCount };
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#end());
  }

  readonly #connectNow = async (onEnd?: () => void): Promise<Connection> => {
    try {
      return new PostgresConnection(await this.#borrow(), this.utc, () => this.#retireAll(), onEnd);
    } catch (error) {
      onEnd?.();
      throw error;
    }
  };

  readonly #endLoan = (): void => {
    if (--this.#loans === 0) this.#onLastRelease();
  };

  async #borrow(): Promise<PostgresSession> {
    if (this.#hasEnded) throw closed();
    const pool = await (this.#pool ??= this.#open().catch((error: unknown) => {
      this.#pool = undefined;
      throw error;
    }));

    let session: PostgresSession;
    try {
      session = this.#sessionOf(await pool.connect());
    } catch (error) {
      throw new DatabaseUnavailable(error);
    }
    if (session.isRetired) {
      session.release();
      return this.#borrow();
    }
    this.#hasHadPrimary ??= await takesWrites(session).catch((error: unknown) => {
      session.release();
      throw error;
    });
    return session;
  }

  /** They all lead to the same server. New connections look its name up again. */
  #retireAll(): void {
    for (const session of this.#sessions.values()) session.retire();
  }

  async #open(): Promise<Pool> {
    const [{ default: pg }, { query_timeout: timeout, ...options }] = await Promise.all([
      import('pg'),
      this.options(),
    ]);
    this.#timeoutMilliseconds = timeout || undefined;
    const types = typeParsers(new pg.TypeOverrides(), this.utc);
    return (
      new pg.Pool({ ...options, types, keepAlive: true })
        // Unheard, a lost connection would end the process. The next query reports it instead.
        .on('error', () => {})
        .on('remove', (client) => this.#sessions.delete(client))
    );
  }

  #sessionOf(client: PoolClient): PostgresSession {
    const session =
      this.#sessions.get(client) ?? new PostgresSession(client, this.#timeoutMilliseconds);
    this.#sessions.set(client, session);
    return session;
  }

  /** Waits for the connections on loan, but not for one that never comes back. */
  async #end(): Promise<void> {
    // The limit is known once the pool is open.
    await this.#pool;
    const limit = this.#timeoutMilliseconds;
    let timer: NodeJS.Timeout | undefined;
    const timeUp = new Promise<void>((resolve) => {
      if (limit) timer = setTimeout(resolve, limit);
    });
    try {
      if (this.#loans > 0)
        await Promise.race([
          timeUp,
          new Promise<void>((resolve) => (this.#onLastRelease = resolve)),
        ]);
      this.#hasEnded = true;
      const pool = await this.#pool;
      await Promise.race([timeUp, pool?.end()]);
      if (pool?.ended === false) for (const session of this.#sessions.values()) session.cut(CLOSED);
    } finally {
      clearTimeout(timer);
    }
  }
}

function closed(): DatabaseUnavailable {
  return new DatabaseUnavailable(new Error(CLOSED));
}

async function takesWrites(session: PostgresSession): Promise<boolean> {
  const { rows } = await session.send('show transaction_read_only');
  return rows[0].transaction_read_only === 'off';
}
