import type { PoolClient, QueryResult, Submittable } from 'pg';
import { DatabaseUnavailable } from '../../application/database-unavailable.js';
import { OutcomeUnknown } from '../../application/outcome-unknown.js';
import { TransactionConflict } from '../../application/transaction-conflict.js';
import { errorCode } from '../error-code.js';
import { requestCancel } from './cancel-request.js';

/** Exhausted resources, and cancelled queries. */
const UNAVAILABLE = /^(?:53|57)/;
/** A serialization failure, a deadlock, and a lock that `nowait` or `lock_timeout` gave up on. */
const CONFLICTS = ['40001', '40P01', '55P03'];
/** Lets the server's own `statement_timeout` come first, where one is set. */
const CANCEL_DELAY_MILLISECONDS = 100;
const CANCEL_ANSWER_MILLISECONDS = 900;

interface Sending {
  readonly values?: unknown[];
  /** Whether the statement can make a change last. */
  readonly mayCommit?: boolean;
}

/** One connection to the server. It keeps each statement's time, and tells a refusal from silence. */
export class PostgresSession {
  isLimited = true;
  #lost: DatabaseUnavailable | undefined;
  #isRetired = false;
  #statementTimeout: number | undefined;

  constructor(
    private readonly client: PoolClient,
    private readonly timeoutMilliseconds: number | undefined,
  ) {
    client.on('error', (error) => (this.#lost ??= new DatabaseUnavailable(error)));
  }

  get state(): 'idle' | 'open' | 'failed' | 'lost' {
    if (this.#lost) return 'lost';
    const status = this.client.getTransactionStatus();
    if (status === 'I') return 'idle';
    return status === 'T' ? 'open' : 'failed';
  }

  /** The limit for a statement in milliseconds: ours, or the server's own if that is shorter. */
  async statementTimeout(): Promise<number | undefined> {
    if (this.timeoutMilliseconds === undefined) return undefined;
    if (this.#statementTimeout === undefined) {
      const { rows } = await this.send(
        `select extract(epoch from current_setting('statement_timeout')::interval) * 1000 as own`,
      );
      this.#statementTimeout = Math.min(Number(rows[0].own) || Infinity, this.timeoutMilliseconds);
    }
    return this.#statementTimeout;
  }

  /** Gives the result of the text's last statement. */
  async send(text: string, { values, mayCommit = false }: Sending = {}): Promise<QueryResult> {
    if (this.#lost) throw this.#lost;
    const stopClock = this.#startClock();
    try {
      const results: QueryResult | QueryResult[] = await this.client.query(text, values);
      return Array.isArray(results) ? results.at(-1) : results;
    } catch (error) {
      if (await this.#stillAnswers()) throw translated(error);
      this.#lost = new DatabaseUnavailable(error);
      throw mayCommit ? new OutcomeUnknown(error) : this.#lost;
    } finally {
      stopClock();
    }
  }

  /** Runs one of pg's custom queries, whose `ended` gives its error. It resolves when the connection is free. */
  async submit(query: Submittable & { ended: Promise<unknown> }): Promise<void> {
    const stopClock = this.#startClock();
    const error = await this.client.query(query).ended;
    if (error && !(await this.#stillAnswers())) this.#lost ??= new DatabaseUnavailable(error);
    stopClock();
  }

  parserOf(type: number): (text: string) => unknown {
    return this.client.getTypeParser(type) as (text: string) => unknown;
  }

  /** The server rolls back the transaction of a connection that has gone. */
  cut(reason: string): void {
    const error = new Error(reason);
    this.#lost ??= new DatabaseUnavailable(error);
    this.client.connection.stream.destroy(error);
  }

  get isRetired(): boolean {
    return this.#isRetired;
  }

  /** The connection is closed at its release, and not lent again. */
  retire(): void {
    this.#isRetired = true;
  }

  release(): void {
    this.isLimited = true;
    this.client.release(this.state !== 'idle' || this.#isRetired);
  }

  #startClock(): () => void {
    const limit = this.isLimited ? this.timeoutMilliseconds : undefined;
    if (limit === undefined) return () => {};
    let timer = setTimeout(() => {
      // A cancel request may arrive late, and must not meet another borrower's query.
      this.retire();
      requestCancel(this.client);
      const reason = `No answer came within ${limit} ms (database.timeoutSeconds).`;
      timer = setTimeout(() => this.cut(reason), CANCEL_ANSWER_MILLISECONDS);
    }, limit + CANCEL_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }

  /** An error is the server's verdict only if the connection outlives it. This also updates `state`. */
  #stillAnswers(): Promise<boolean> {
    return this.client.query('').then(
      () => true,
      () => false,
    );
  }
}

function translated(error: unknown): unknown {
  const code = errorCode(error);
  if (CONFLICTS.includes(code)) return new TransactionConflict(error, code);
  return UNAVAILABLE.test(code) ? new DatabaseUnavailable(error) : error;
}
