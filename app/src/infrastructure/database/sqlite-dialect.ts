import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SqliteDialect, type Dialect, type SqliteDatabase, type SqliteStatement } from 'kysely';
import type Libsql from 'libsql';
import { DatabaseUnavailable } from '../../application/database/database-unavailable.js';

const CACHED_STATEMENTS = 500;
const UNAVAILABLE = /^SQLITE_(?:BUSY|LOCKED|FULL|IOERR|CANTOPEN|READONLY)/;

export function sqliteDialect(file: string, timeoutMilliseconds: number): Dialect {
  return new SqliteDialect({ database: async () => adapt(await open(file, timeoutMilliseconds)) });
}

async function open(file: string, timeoutMilliseconds: number): Promise<Libsql.Database> {
  const { default: Sqlite } = await import('libsql');
  const deadline = Date.now() + timeoutMilliseconds;
  for (;;) {
    let connection: Libsql.Database | undefined;
    try {
      mkdirSync(dirname(file), { recursive: true });
      connection = new Sqlite(file);
      // WAL lets readers work beside a writer, and FULL makes a commit survive a power cut.
      connection.exec(
        `pragma busy_timeout = ${timeoutMilliseconds}; pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on`,
      );
      return connection;
    } catch (error) {
      connection?.close();
      // Two processes that switch a new file to WAL at once do not wait for each other.
      if (!codeOf(error).startsWith('SQLITE_BUSY') || Date.now() > deadline)
        throw new DatabaseUnavailable(error);
      await sleep(20);
    }
  }
}

function adapt(connection: Libsql.Database): SqliteDatabase {
  const statements = new Map<string, SqliteStatement>();
  return {
    close: () => void connection.close(),
    prepare(sql) {
      const statement = statements.get(sql) ?? translating(() => prepare(connection, sql));
      // The columns of `select *` change with the schema.
      if (statements.size >= CACHED_STATEMENTS || /^\s*(?:create|alter|drop|rollback)/i.test(sql))
        statements.clear();
      else statements.set(sql, statement);
      return statement;
    },
  };
}

function prepare(connection: Libsql.Database, sql: string): SqliteStatement {
  // A plain BEGIN takes the write lock late, and then fails at once instead of waiting for it.
  const statement = connection.prepare(sql === 'begin' ? 'begin immediate' : sql);
  return {
    reader: statement.columns().length > 0,
    all: (parameters) => translating(() => statement.all(parameters.map(toSqlite))),
    run: (parameters) => translating(() => statement.run(parameters.map(toSqlite))),
    iterate: (parameters) => statement.iterate(parameters.map(toSqlite)),
  };
}

/** libsql aborts the process when it is given a boolean or an object. */
function toSqlite(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value);
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object' || value === null || Buffer.isBuffer(value)) return value ?? null;
  throw new TypeError(
    'SQLite takes text, numbers, booleans, dates and buffers. Stringify anything else.',
  );
}

function translating<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw UNAVAILABLE.test(codeOf(error)) ? new DatabaseUnavailable(error) : error;
  }
}

function codeOf(error: unknown): string {
  return String((error as { code?: unknown }).code);
}
