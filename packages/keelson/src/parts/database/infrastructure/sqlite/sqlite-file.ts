import { mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { CompiledQuery, QueryResult } from 'kysely';
import { DatabaseUnavailable } from '../../application/database-unavailable.js';
import { checkParameterCount } from '../values.js';
import { withDays } from './day-parameters.js';
import { openNative } from './native-sqlite.js';
import type { NativeDatabase, NativeValue } from './native-types.js';
import { PreparedStatement } from './prepared-statement.js';
import type { Statement } from './split-statements.js';
import { translateSqliteError } from './sqlite-error.js';
import { toSqlite } from './sqlite-values.js';
import { addTextFunctions } from './text-functions.js';

const CACHED_STATEMENTS = 500;
const MAX_PARAMETERS = 32_766;

/** The open database file. Nothing here waits: a lock is reported at once, as SQLITE_BUSY. */
export class SqliteFile {
  readonly #prepared = new Map<string, PreparedStatement>();
  #native: NativeDatabase | undefined;
  #inode: bigint | undefined;
  #isClosed = false;

  constructor(
    private readonly path: string,
    private readonly utc: boolean,
  ) {}

  get isInTransaction(): boolean {
    return this.#native?.isTransaction ?? false;
  }

  /** SQLite would go on writing to a deleted file, and all of it would be lost at the exit. */
  checkInPlace(): void {
    this.#open();
    if (this.#inode !== this.#currentInode())
      throw new DatabaseUnavailable(
        new Error(`${this.path} was deleted or replaced while in use. Restart the application.`),
      );
  }

  exec(sql: string): void {
    this.#open().exec(sql);
  }

  /** If even a rollback fails, closing ends the transaction, and the next query opens the file anew. */
  abandonTransaction(): void {
    this.#prepared.clear();
    try {
      this.#native?.exec('rollback');
    } catch {
      this.#native?.close();
      this.#native = undefined;
    }
  }

  restoreForeignKeys(): void {
    this.#native?.exec('pragma foreign_keys = on');
  }

  parametersOf(query: CompiledQuery): NativeValue[] {
    checkParameterCount(query.parameters.length, MAX_PARAMETERS, 'SQLite');
    const parameters = this.utc ? withDays(query, this.#typeOf.bind(this)) : query.parameters;
    return parameters.map(toSqlite);
  }

  run<Row>(
    { sql, verb }: Pick<Statement, 'sql' | 'verb'>,
    values: NativeValue[],
  ): QueryResult<Row> {
    const statement = this.#prepared.get(sql) ?? new PreparedStatement(this.#open(), sql, this.utc);
    // The columns of `select *` change with the schema, and some pragmas act as they are prepared.
    if (this.#prepared.size >= CACHED_STATEMENTS || /^(?:create|alter|drop|rollback)$/.test(verb))
      this.#prepared.clear();
    else if (verb !== 'pragma') this.#prepared.set(sql, statement);
    return statement.execute(verb, values);
  }

  /**
   * A second connection that reads one query from a snapshot, while the first goes on serving.
   * There is none for what only the first can see: a database in memory, or a temporary table.
   */
  openReader(sql: string): { statement: PreparedStatement; close(): void } | undefined {
    if (this.path === ':memory:') return undefined;
    const reader = openNative(this.path, { readOnly: true });
    try {
      return {
        statement: new PreparedStatement(reader, sql, this.utc),
        close: () => reader.close(),
      };
    } catch {
      reader.close();
      return undefined;
    }
  }

  /** Moves the write-ahead log into the file, so that a copy of the file alone is whole. */
  close(): void {
    const native = this.#native;
    this.#isClosed = true;
    this.#native = undefined;
    this.#prepared.clear();
    try {
      if (native?.isTransaction) native.exec('rollback');
      native?.exec('pragma wal_checkpoint(truncate)');
    } finally {
      native?.close();
    }
  }

  #open(): NativeDatabase {
    if (this.#native) return this.#native;
    if (this.#isClosed) throw new DatabaseUnavailable(new Error('The database has been closed.'));
    let native: NativeDatabase | undefined;
    try {
      if (this.path !== ':memory:') mkdirSync(dirname(this.path), { recursive: true });
      native = openNative(this.path);
      addTextFunctions(native);
      // WAL lets readers work beside a writer, and FULL makes a commit survive a power cut.
      // The two drivers differ in their default for recursive triggers.
      native.exec(
        'pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on; pragma recursive_triggers = off',
      );
    } catch (error) {
      native?.close();
      const failure = translateSqliteError(error);
      throw failure instanceof DatabaseUnavailable ? failure : new DatabaseUnavailable(failure);
    }
    this.#inode = this.#currentInode();
    return (this.#native = native);
  }

  #currentInode(): bigint | undefined {
    if (this.path === ':memory:') return undefined;
    return statSync(this.path, { bigint: true, throwIfNoEntry: false })?.ino;
  }

  #typeOf(table: string, column: string): string | undefined {
    const sql = 'select type from pragma_table_xinfo(?) where name = ? collate nocase';
    return this.run<{ type: string }>({ sql, verb: 'select' }, [table, column]).rows[0]?.type;
  }
}
