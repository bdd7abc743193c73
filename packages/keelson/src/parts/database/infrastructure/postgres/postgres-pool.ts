import type { Pool, PoolClient, PoolConfig } from 'pg';
import { DatabaseUnavailable } from '../../application/database-unavailable.js';
import type { Connection, ConnectionSource, PoolUsage } from '../connection.js';
import { PostgresConnection } from './postgres-connection.js';
import { PostgresSession } from './postgres-session.js';
import { typeParsers } from './postgres-values.js';

/** pg's pool, which is loaded and opened on first use. */
export class PostgresPool implements ConnectionSource {
  readonly #sessions = new Map<PoolClient, PostgresSession>();
  #timeoutMilliseconds: number | undefined;
  #pool: Promise<Pool> | undefined;
  #closing: Promise<void> | undefined;
  #hasHadPrimary: boolean | undefined;

  constructor(
    private readonly options: () => Promise<PoolConfig>,
    private readonly utc: boolean,
  ) {}

  async connect(): Promise<Connection> {
    return new PostgresConnection(await this.#borrow(), this.utc, () => this.#retireAll());
  }

  /** An application that has only ever had a replica may be meant to read alone. */
  async checkWritable(): Promise<void> {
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

  async #borrow(): Promise<PostgresSession> {
    if (this.#closing) throw new DatabaseUnavailable(new Error('The database has been closed.'));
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
    const pool = await this.#pool;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve, reject) => {
      if (this.#timeoutMilliseconds) timer = setTimeout(resolve, this.#timeoutMilliseconds);
      (pool?.end() ?? Promise.resolve()).then(resolve, reject);
    }).finally(() => clearTimeout(timer));
    if (pool?.ended === false)
      for (const session of this.#sessions.values()) session.cut('The database has been closed.');
  }
}

async function takesWrites(session: PostgresSession): Promise<boolean> {
  const { rows } = await session.send('show transaction_read_only');
  return rows[0].transaction_read_only === 'off';
}
