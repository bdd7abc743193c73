import { errorCode } from '../error-code.js';
import { isSelect } from '../query-effects.js';
import type { NativeDatabase, NativeRow, NativeStatement, NativeValue } from './native-types.js';

// SQLite's messages, and the result codes that go with them.
const RESULT_CODES: [RegExp, number][] = [
  [/^UNIQUE constraint failed/, 2067],
  [/^FOREIGN KEY constraint failed/, 787],
  [/^NOT NULL constraint failed/, 1299],
  [/^CHECK constraint failed/, 275],
  [/^database is locked/, 5],
  [/^database (?:table|schema) is locked/, 6],
  [/^attempt to write a readonly database/, 8],
  [/^disk I\/O error/, 10],
  [/^database disk image is malformed/, 11],
  [/^database or disk is full/, 13],
  [/^unable to open database file/, 14],
];
const [ERROR, IOERR, IOERR_FSYNC] = [1, 10, 1034];

/** Makes a database of `@photostructure/sqlite` 1.x act as Node's own does, where it does not. */
export function likeNodeSqlite(database: NativeDatabase): NativeDatabase {
  return {
    get isTransaction() {
      return database.isTransaction;
    },
    exec: (sql) => database.exec(sql),
    close: () => database.close(),
    function: (...definition) => database.function?.(...definition),
    prepare: (sql) =>
      mended(database.prepare(sql), () => !database.isTransaction && !isSelect(sql)),
  };
}

function mended(statement: NativeStatement, commits: () => boolean): NativeStatement {
  return {
    columns: () => statement.columns(),
    setReadBigInts: (enabled) => statement.setReadBigInts(enabled),
    run: (...values) => statement.run(...values.map(unrounded)),
    all(...values) {
      const isCommitting = commits();
      try {
        return statement.all(...values.map(unrounded));
      } catch (error) {
        throw withResultCode(error, isCommitting);
      }
    },
    *iterate(...values): Generator<NativeRow> {
      try {
        yield* statement.iterate(...values.map(unrounded));
      } catch (error) {
        throw withResultCode(error, false);
      }
    },
  };
}

/** It binds a number within 2^-52 above an integer as an integer: 1e-20 as 0. SQLite reads the text exactly. */
function unrounded(value: NativeValue): NativeValue {
  const fraction = typeof value === 'number' ? value - Math.floor(value) : 0;
  return fraction > 0 && fraction < Number.EPSILON ? String(value) : value;
}

/** A statement that gives rows fails with a message alone. */
function withResultCode(error: unknown, isCommitting: boolean): unknown {
  if (errorCode(error) !== 'ERR_SQLITE_ERROR') return error;
  const failure = error as Error & { errcode?: number };
  const code = RESULT_CODES.find(([pattern]) => pattern.test(failure.message))?.[1] ?? ERROR;
  // The message does not tell whether the commit had been written by then.
  failure.errcode ??= code === IOERR && isCommitting ? IOERR_FSYNC : code;
  return failure;
}
