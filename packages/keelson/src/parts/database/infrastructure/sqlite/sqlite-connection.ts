import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { CompiledQuery, QueryResult } from 'kysely';
import type { Turns } from '../../../../values/turns.js';
import { DatabaseUnavailable } from '../../application/database-unavailable.js';
import type { BeginOptions, Connection } from '../connection.js';
import { errorCode } from '../error-code.js';
import { isSelect } from '../query-effects.js';
import { aborted } from '../transactions/aborted.js';
import { translateSqliteError } from './sqlite-error.js';
import type { SqliteFile } from './sqlite-file.js';
import { attemptsFor } from './sqlite-script.js';

const LONGEST_PAUSE_MILLISECONDS = 25;

/** One borrower's use of SQLite's only connection, from its first statement to its release. */
export class SqliteConnection implements Connection {
  #hasTurn = false;
  #hasRun = false;
  #areForeignKeysOff = false;
  /** What ended the transaction. Without it, later statements would be committed one by one. */
  #failure: unknown;

  constructor(
    private readonly file: SqliteFile,
    private readonly turns: Turns,
    private readonly timeoutMilliseconds: number,
  ) {}

  get isInTransaction(): boolean {
    return this.#hasTurn && this.file.isInTransaction;
  }

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    const { file } = this;
    const deadline = Date.now() + this.timeoutMilliseconds;
    const wasInTransaction = this.isInTransaction;
    const values = await this.#attempt(() => file.parametersOf(query), deadline);
    let result: QueryResult<Row> = { rows: [] };
    try {
      for (const attempt of attemptsFor<Row>(file, query.sql, values)) {
        result = await this.#attempt(attempt, deadline);
        this.#hasRun = true;
      }
      return result;
    } catch (error) {
      if (!wasInTransaction) await this.rollback();
      else if (!this.isInTransaction || error instanceof DatabaseUnavailable)
        this.#failure ??= error;
      throw error;
    }
  }

  async *streamQuery<Row>(
    query: CompiledQuery,
    chunkSize: number,
  ): AsyncGenerator<QueryResult<Row>> {
    const { file } = this;
    const values = await this.#attempt(() => file.parametersOf(query));
    const reader = !this.#hasRun && isSelect(query.sql) ? file.openReader(query.sql) : undefined;
    if (!reader) {
      // Read whole, since a statement that is still being read would meet the loop's own writes.
      const isAlone = !this.#hasRun;
      const result = await this.executeQuery<Row>(query);
      if (isAlone) this.#passTurn();
      return yield result;
    }

    this.#passTurn();
    try {
      for (const rows of reader.statement.chunks<Row>(values, chunkSize)) {
        yield { rows };
        await nextTurn();
      }
    } catch (error) {
      throw translateSqliteError(error);
    } finally {
      reader.close();
    }
  }

  async begin({ changesSchema = false }: BeginOptions): Promise<void> {
    await this.#attempt(() => {
      // SQLite ignores this pragma inside a transaction.
      if (changesSchema) this.file.exec('pragma foreign_keys = off');
      this.#areForeignKeysOff = changesSchema;
      this.file.exec('begin immediate');
    });
    this.#hasRun = true;
  }

  /** A running query cannot be interrupted, so there is no limit to lift. */
  async liftTimeout(): Promise<void> {}

  commit(): Promise<void> {
    return this.#attempt(() => this.file.exec('commit'));
  }

  async rollback(): Promise<void> {
    this.#failure = undefined;
    if (this.isInTransaction) this.file.abandonTransaction();
  }

  release(): void {
    this.#passTurn();
  }

  /** Waits for locks on a timer. SQLite's own waiting would stop every other request meanwhile. */
  async #attempt<T>(work: () => T, deadline = Date.now() + this.timeoutMilliseconds): Promise<T> {
    if (this.#failure) throw aborted(this.#failure);
    for (let pause = 1; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MILLISECONDS)) {
      try {
        if (!this.#hasTurn) await this.#takeTurn(deadline);
        return work();
      } catch (caught) {
        const error = translateSqliteError(caught);
        const isLocked =
          error instanceof DatabaseUnavailable && errorCode(error.cause) === 'SQLITE_BUSY';
        if (!isLocked || Date.now() >= deadline) throw error;
      }
      // Readers go on meanwhile, unless this borrower has left state on the connection.
      if (!this.#hasRun) this.#passTurn();
      await sleep(pause);
    }
  }

  async #takeTurn(deadline: number): Promise<void> {
    this.#hasTurn = await this.turns.take(deadline - Date.now());
    if (!this.#hasTurn)
      throw new DatabaseUnavailable(
        new Error(
          `SQLite's one connection was not free within ${this.timeoutMilliseconds} ms (database.timeoutSeconds). A transaction is slow, or waits for a query outside itself.`,
        ),
      );
    this.file.checkInPlace();
  }

  #passTurn(): void {
    if (!this.#hasTurn) return;
    if (this.#areForeignKeysOff) this.file.restoreForeignKeys();
    this.#hasTurn = this.#areForeignKeysOff = false;
    this.turns.pass();
  }
}
