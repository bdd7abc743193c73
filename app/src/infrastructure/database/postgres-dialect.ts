import { PostgresDialect, type Dialect, type PostgresPool, type PostgresPoolClient } from 'kysely';
import type { PoolClient, PoolConfig } from 'pg';
import { DatabaseUnavailable } from '../../application/database/database-unavailable.js';

/** Lost connections, exhausted resources, cancelled queries and shutdowns. */
const UNAVAILABLE = /^(?:08|53|57)/;

export function postgresDialect(options: () => Promise<PoolConfig>): Dialect {
  return new PostgresDialect({ pool: async () => createPool(await options()) });
}

async function createPool(options: PoolConfig): Promise<PostgresPool> {
  const { default: pg } = await import('pg');
  // bigint and date come back as they do from SQLite: a number, and YYYY-MM-DD.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.DATE, String);

  const pool = new pg.Pool({ ...options, types, keepAlive: true });
  // Unheard, a lost connection would end the process. The next query reports it instead.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));

  const adapted = new WeakMap<PoolClient, PostgresPoolClient>();
  return {
    end: () => pool.end(),
    async connect() {
      const client = await pool
        .connect()
        .catch((error: unknown) => Promise.reject(new DatabaseUnavailable(error)));
      if (!adapted.has(client)) adapted.set(client, adapt(client));
      return adapted.get(client)!;
    },
  };
}

function adapt(client: PoolClient): PostgresPoolClient {
  let lost: DatabaseUnavailable | undefined;

  async function query(sql: string, parameters: unknown[]): Promise<unknown> {
    // A rollback on a lost connection would only wait for another timeout.
    if (lost) throw lost;
    try {
      return await client.query(sql, parameters);
    } catch (error) {
      const { severity, code } = error as { severity?: string; code?: string };
      const isAboutTheQuery =
        error instanceof TypeError || (severity && !UNAVAILABLE.test(code ?? ''));
      throw isAboutTheQuery ? error : (lost = new DatabaseUnavailable(error));
    }
  }
  return {
    query: query as unknown as PostgresPoolClient['query'],
    release: () => client.release(lost),
  };
}
