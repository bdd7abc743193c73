import { performance } from 'node:perf_hooks';
// Not the global one, which a test's fake timers would stop.
import { setImmediate } from 'node:timers';
import type { CompiledQuery, QueryResult } from 'kysely';
import { requestOf, requestScope } from '../../../../../logging/request-scope.js';
import { BoundedMap } from '../../../../../values/bounded-map.js';
import { DatabaseUnavailable } from '../../../application/database-unavailable.js';
import type { PostgresSession } from '../postgres-session.js';
import { toPostgres } from '../postgres-values.js';
import { ReadBatch } from './read-batch.js';
import { Read, type Row, type Values } from './read.js';
import { SLOW_MILLISECONDS, Statement } from './statement.js';

const MOST_READS = 32;
/** A batch's reads run one after another, so costly ones are better off on several connections. */
const MOST_COST_MILLISECONDS = 4;
/** Lets the server's own limit come first, since its error tells which read is the slow one. */
const STALL_MILLISECONDS = SLOW_MILLISECONDS + 10;

/**
 * Collects the plain reads of one turn of the event loop, and sends them together.
 *
 * A batch only ever gives rows. If it fails or stalls, each read that has no answer is sent again
 * alone, and so gets its own error, time limit and cancelling.
 */
export class ReadBatcher {
  readonly #statements = new BoundedMap<string, Statement>(1000);
  #waiting: Read[] = [];

  constructor(
    private readonly borrow: () => Promise<PostgresSession>,
    private readonly utc: boolean,
  ) {}

  /** `alone` is the usual way, which the query takes if no batch answers it. */
  async execute<Result>(
    query: CompiledQuery,
    alone: () => Promise<QueryResult<Result>>,
  ): Promise<QueryResult<Result>> {
    const statement = Statement.mayDescribe(query) && this.#statementOf(query.sql);
    const values = statement && statement.isPlain && this.#valuesOf(query);
    if (!statement || !values) return alone();

    const rows = statement.isPaused ? undefined : await this.#join(statement, values);
    if (rows) return { rows: rows as Result[] };
    const start = idleMilliseconds();
    try {
      return await alone();
    } finally {
      statement.record(idleMilliseconds() - start);
    }
  }

  #statementOf(sql: string): Statement {
    const known = this.#statements.get(sql);
    if (known) return known;
    const statement = new Statement(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  /** Lists and objects are left to pg, which knows how to write them. */
  #valuesOf({ parameters }: CompiledQuery): Values | undefined {
    const values: Values = [];
    for (const parameter of parameters) {
      const value = toPostgres(parameter, this.utc) ?? null;
      if (value === null || Buffer.isBuffer(value)) values.push(value);
      else if (typeof value === 'object') return undefined;
      else values.push(String(value as string | number | bigint | boolean));
    }
    return values;
  }

  #join(statement: Statement, values: Values): Promise<Row[] | undefined> {
    if (this.#waiting.length === 0) setImmediate(() => this.#flush());
    const request = requestOf(requestScope.getStore());
    return new Promise((resolve) =>
      this.#waiting.push(new Read(statement, values, request, resolve)),
    );
  }

  #flush(): void {
    const reads = this.#waiting;
    this.#waiting = [];
    // One request's parallel reads are meant to run side by side.
    const request = reads[0]?.request;
    const isOneRequest = request !== undefined && reads.every((read) => read.request === request);
    if (isOneRequest) for (const read of reads) read.settle();
    else
      for (const batch of batchesOf(reads))
        if (batch.length === 1) batch[0]?.settle();
        else void this.#send(batch);
  }

  async #send(reads: Read[]): Promise<void> {
    let session: PostgresSession;
    try {
      session = await this.borrow();
    } catch (error) {
      // Alone, they would wait as long again.
      for (const read of reads)
        read.fail(
          error instanceof DatabaseUnavailable
            ? new DatabaseUnavailable(error.cause)
            : (error as Error),
        );
      return;
    }

    const batch = new ReadBatch(reads, (type) => session.parserOf(type));
    const giveUp = (suspects: Read[]): void => {
      for (const { statement } of suspects) statement.pause();
      for (const read of batch.unanswered) read.settle();
    };
    // A busy process runs its timers before it reads the answer that has long arrived.
    const timer = setTimeout(
      () => setImmediate(() => giveUp(batch.unanswered)),
      STALL_MILLISECONDS,
    );
    const start = idleMilliseconds();
    void session.submit(batch).then(() => session.release());
    const error = await batch.ended;
    clearTimeout(timer);
    if (error) return giveUp(batch.unanswered.slice(0, 1));
    const waited = (idleMilliseconds() - start) / reads.length;
    for (const statement of new Set(reads.map((read) => read.statement))) statement.record(waited);
  }
}

function batchesOf(reads: readonly Read[]): Read[][] {
  const batches: Read[][] = [];
  let batch: Read[] = [];
  let cost = Infinity;
  for (const read of reads) {
    cost += read.statement.cost;
    if (cost > MOST_COST_MILLISECONDS || batch.length === MOST_READS) {
      batches.push((batch = []));
      cost = read.statement.cost;
    }
    batch.push(read);
  }
  return batches;
}

/** Unlike the clock, this stands still while the process is busy, so only real waiting counts. */
function idleMilliseconds(): number {
  return performance.nodeTiming.idleTime;
}
