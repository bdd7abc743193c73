import { RawNode, type CompiledQuery, type QueryResult } from 'kysely';
import { DatabaseUnavailable } from '../../application/database-unavailable.js';
import type { BeginOptions, Connection } from '../connection.js';
import { errorCode } from '../error-code.js';
import { isSelect, mayWrite } from '../query-effects.js';
import { aborted } from '../transactions/aborted.js';
import { checkParameterCount } from '../values.js';
import type { PostgresSession } from './postgres-session.js';
import { toPostgres } from './postgres-values.js';

const MAX_PARAMETERS = 65_535;
const MAY_BEGIN = /\b(?:begin|start\s+transaction)\b/i;
const MAY_COMMIT = /(?:^|;)\s*(?:commit|end)\b/i;
/** The errors of `vacuum`, `create index concurrently` and their like inside a transaction. */
const NOT_IN_A_TRANSACTION = ['25001', '2D000'];
const ASKS_READ_ONLY = /\bread\s+only\b|transaction_read_only/i;
const READ_ONLY_TRANSACTION = '25006';

/** One borrower's use of a pooled connection. */
export class PostgresConnection implements Connection {
  /** The statement's error for which the server has given the transaction up. */
  #failure: unknown;
  #cursors = 0;
  #hasAskedReadOnly = false;

  constructor(
    private readonly session: PostgresSession,
    private readonly utc: boolean,
    private readonly onReadOnlyServer: () => void = () => session.retire(),
    private readonly onRelease?: () => void,
  ) {}

  get isInTransaction(): boolean {
    return this.session.state === 'open' || this.session.state === 'failed';
  }

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    const { sql } = query;
    const values = this.#valuesOf(query);
    const isRaw = RawNode.is(query.query);
    this.#hasAskedReadOnly ||= isRaw && ASKS_READ_ONLY.test(sql);
    if (this.isInTransaction) return this.#send(sql, values, isRaw && MAY_COMMIT.test(sql));
    if (!mayWrite(query)) return this.#send(sql, values, false);

    // A write by itself would commit whenever the server got to it, also after we had given up.
    if (!(isRaw && MAY_BEGIN.test(sql))) {
      try {
        await this.begin({});
        const result = await this.#send<Row>(sql, values, isRaw && MAY_COMMIT.test(sql));
        await this.commit();
        return result;
      } catch (error) {
        await this.rollback();
        if (!NOT_IN_A_TRANSACTION.includes(errorCode(error))) throw error;
      }
    }
    return this.#send<Row>(sql, values, true).catch(async (error: unknown) => {
      await this.rollback();
      throw error;
    });
  }

  async *streamQuery<Row>(
    query: CompiledQuery,
    chunkSize: number,
  ): AsyncGenerator<QueryResult<Row>> {
    if (!isSelect(query.sql)) return yield await this.executeQuery<Row>(query);

    const cursor = `stream_${++this.#cursors}`;
    const isAlone = !this.isInTransaction;
    try {
      if (isAlone) await this.begin({});
      await this.#send(
        `declare ${cursor} no scroll cursor for ${query.sql}`,
        this.#valuesOf(query),
      );
      for (;;) {
        const { rows } = await this.#send<Row>(`fetch ${chunkSize} from ${cursor}`);
        yield { rows };
        if (rows.length < chunkSize) return;
      }
    } finally {
      if (this.session.state === 'open') await this.#send(isAlone ? 'commit' : `close ${cursor}`);
      else if (isAlone) await this.rollback();
    }
  }

  async begin({ isolationLevel, accessMode }: BeginOptions): Promise<void> {
    this.#hasAskedReadOnly ||= accessMode === 'read only';
    const isolation = isolationLevel ? `isolation level ${isolationLevel}` : '';
    const timeout = await this.session.statementTimeout();
    // PgBouncer refuses this setting at connecting, and would lend a session's to other clients.
    const limit = timeout ? `set local statement_timeout = ${timeout}` : '';
    await this.#send(`begin ${isolation} ${accessMode ?? ''}; ${limit}`);
  }

  async liftTimeout(): Promise<void> {
    await this.#send('set local statement_timeout to default');
    this.session.isLimited = false;
  }

  async commit(): Promise<void> {
    // The server would answer the commit with a rollback, and no error.
    if (this.session.state === 'failed') throw aborted(this.#failure);
    await this.#send('commit', [], true);
  }

  async rollback(): Promise<void> {
    this.session.isLimited = true;
    if (!this.isInTransaction) return;
    await this.session.send('rollback').catch(() => this.session.cut('A rollback failed.'));
  }

  release(): void {
    this.session.release();
    this.onRelease?.();
  }

  async #send<Row>(
    sql: string,
    values: unknown[] = [],
    mayCommit = false,
  ): Promise<QueryResult<Row>> {
    const hadFailed = this.session.state === 'failed';
    try {
      const { command, rowCount, rows } = await this.session.send(sql, { values, mayCommit });
      const changesRows = ['INSERT', 'UPDATE', 'DELETE', 'MERGE'].includes(command);
      return changesRows ? { rows, numAffectedRows: BigInt(rowCount ?? 0) } : { rows };
    } catch (error) {
      if (!hadFailed) this.#failure = this.#asOutage(error);
      throw this.#failure instanceof DatabaseUnavailable ? this.#failure : error;
    }
  }

  /** After a failover, the old primary keeps its connections open and refuses their writes. */
  #asOutage(error: unknown): unknown {
    if (errorCode(error) !== READ_ONLY_TRANSACTION || this.#hasAskedReadOnly) return error;
    this.onReadOnlyServer();
    return new DatabaseUnavailable(error);
  }

  #valuesOf({ parameters }: CompiledQuery): unknown[] {
    checkParameterCount(parameters.length, MAX_PARAMETERS, 'PostgreSQL');
    return parameters.map((parameter) => toPostgres(parameter, this.utc));
  }
}
