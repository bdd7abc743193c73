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

  constructor(
    private readonly options: () => Promise<PoolConfig>,
    private readonly utc: boolean,
  ) {}

  async connect(): Promise<Connection> {
    if (this.#closing) throw new DatabaseUnavailable(new Error('The database has been closed.'));
    const pool = await (this.#pool ??= this.#open().catch((error: unknown) => {
      this.#pool = undefined;
      throw error;
    }));
    try {
      return new PostgresConnection(this.#sessionOf(await pool.connect()), this.utc);
    } catch (error) {
      throw new DatabaseUnavailable(error);
    }
  }

  async usage(): Promise<PoolUsage> {
    const { totalCount = 0, idleCount = 0, waitingCount = 0 } = (await this.#pool) ?? {};
    return { used: totalCount - idleCount, idle: idleCount, waiting: waitingCount };
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#end());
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
