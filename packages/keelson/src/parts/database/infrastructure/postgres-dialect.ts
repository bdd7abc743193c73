import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler } from 'kysely';
import type { PoolConfig } from 'pg';
import { EngineDialect } from './engine-dialect.js';
import { PostgresPool } from './postgres/postgres-pool.js';

/** Of the options, `query_timeout` is enforced on the server: a query that exceeds it is cancelled. */
export function postgresDialect(
  options: () => Promise<PoolConfig>,
  { utc = false, batchReads = false } = {},
): EngineDialect {
  return new EngineDialect(new PostgresPool(options, utc, { batchReads }), {
    createAdapter: () => new PostgresAdapter(),
    createIntrospector: (db) => new PostgresIntrospector(db),
    createQueryCompiler: () => new PostgresQueryCompiler(),
  });
}
