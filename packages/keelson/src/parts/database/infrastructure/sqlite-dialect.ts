import { SqliteAdapter, SqliteIntrospector } from 'kysely';
import { Turns } from '../../../values/turns.js';
import { EngineDialect } from './engine-dialect.js';
import { LocklessCompiler } from './sqlite/lockless-compiler.js';
import { SqliteConnection } from './sqlite/sqlite-connection.js';
import { SqliteFile } from './sqlite/sqlite-file.js';

export function sqliteDialect(
  path: string,
  timeoutMilliseconds: number,
  { utc = false } = {},
): EngineDialect {
  const file = new SqliteFile(path, utc);
  const turns = new Turns();
  return new EngineDialect(
    {
      connect: async () => new SqliteConnection(file, turns, timeoutMilliseconds),
      async usage() {
        const used = Math.min(turns.callers, 1);
        return { used, idle: 1 - used, waiting: turns.callers - used };
      },
      async close() {
        const hasTurn = await turns.take(timeoutMilliseconds);
        try {
          file.close();
        } finally {
          if (hasTurn) turns.pass();
        }
      },
    },
    {
      createAdapter: () => new SqliteAdapter(),
      createIntrospector: (db) => new SqliteIntrospector(db),
      createQueryCompiler: () => new LocklessCompiler(),
    },
  );
}
