import { nextTick } from 'node:process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CompiledQuery, QueryResult } from 'kysely';
import { Turns } from '../../../../values/turns.js';
import { OutcomeUnknown } from '../../application/outcome-unknown.js';
import type { Connection } from '../connection.js';
import { mayWrite } from '../query-effects.js';
import { aborted } from './aborted.js';
import { Savepoints } from './savepoints.js';
import { Scope } from './scope.js';

const ENDS_TRANSACTION = /^\s*(?:commit|end|abort|rollback)\b(?!(?:\s+\w+)?\s+to\b)/i;
const USE_RUN = 'Transactions.run() commits when its work resolves, and rolls back when it throws.';

export interface TransactionRules {
  /** How long a commit waits for nested calls that nobody awaited. */
  readonly timeoutMilliseconds: number;
  /** Whether raw SQL may commit midway, as a migration does for `create index concurrently`. */
  readonly mayCommitMidway: boolean;
}

/** What became of some writes. A nested call's are rolled back if that call was, or any around it. */
export type Outcome = 'committed' | 'rolledBack' | 'unknown';

/**
 * A transaction from its begin to its end. Its branches take turns by the statement; Kysely's own
 * transaction would keep a query inside a stream's loop waiting for ever.
 */
export class OpenTransaction {
  readonly root = new Scope('');
  hasCommittedMidway = false;
  readonly #turns = new Turns();
  readonly #savepoints: Savepoints;
  readonly #endings: [Scope, (outcome: Outcome) => Promise<void>][] = [];
  #failure: Error | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly rules: TransactionRules,
  ) {
    this.#savepoints = new Savepoints(connection);
  }

  get isCommitted(): boolean {
    return this.root.state === 'kept';
  }

  /** Runs one step on the connection. Gives undefined if the transaction has been committed. */
  step<T>(scope: Scope, work: (connection: Connection) => Promise<T>): Promise<T | undefined> {
    return this.#inTurn(scope, () => {
      this.#savepoints.noteUseBy(scope);
      return work(this.connection);
    });
  }

  execute<Row>(scope: Scope, query: CompiledQuery): Promise<QueryResult<Row> | undefined> {
    return this.step(scope, async (connection) => {
      const { mayCommitMidway } = this.rules;
      if (!mayCommitMidway && ENDS_TRANSACTION.test(query.sql))
        throw (this.#failure = new Error(`SQL must not end the transaction. ${USE_RUN}`));

      const result = await connection.executeQuery<Row>(query);
      if (mayWrite(query)) for (const each of scope.lineage) each.hasWritten = true;
      this.hasCommittedMidway ||= !connection.isInTransaction;
      if (this.hasCommittedMidway && !mayCommitMidway)
        throw (this.#failure = new Error(
          `This SQL ended the transaction, so the work before it may be stored. ${USE_RUN}`,
        ));
      return result;
    });
  }

  /** Opens a scope inside another. Gives undefined if the transaction has been committed. */
  nest(outer: Scope): Promise<Scope | undefined> {
    return this.step(outer, () => this.#savepoints.open(outer));
  }

  /** The outermost `run` awaits the callback, after it has given its connection back. */
  onEnd(scope: Scope, callback: (outcome: Outcome) => Promise<void>): void {
    this.#endings.push([scope, callback]);
  }

  /** Runs a scope's work, and keeps its writes only if it resolves. */
  async complete<T>(scope: Scope, work: () => Promise<T>): Promise<T> {
    let isInDoubt = false;
    try {
      const result = await work();
      await (scope === this.root ? this.#commit() : this.#keep(scope));
      return result;
    } catch (error) {
      isInDoubt = error instanceof OutcomeUnknown || this.hasCommittedMidway;
      // At once, so that what other branches have queued does not run any more.
      const wasUndone = scope.isUndone;
      scope.state = 'undone';
      if (scope === this.root) await this.#turns.run(() => this.connection.rollback());
      else if (!wasUndone) await this.#turns.run(() => this.#undo(scope, error));
      throw error;
    } finally {
      if (scope === this.root) this.connection.release();
      if (scope === this.root && this.#endings.length > 0) await this.#announceEnd(isInDoubt);
    }
  }

  async #announceEnd(isInDoubt: boolean): Promise<void> {
    const outcomeOf = ({ isUndone }: Scope): Outcome => (isUndone ? 'rolledBack' : 'committed');
    await Promise.allSettled(
      this.#endings.map(([scope, callback]) => callback(isInDoubt ? 'unknown' : outcomeOf(scope))),
    );
  }

  #inTurn<T>(scope: Scope, work: () => Promise<T>): Promise<T | undefined> {
    return this.#turns.run(async () => {
      if (scope.isUndone)
        throw new Error(
          'This query belongs to a transaction that has been rolled back, and was not run. To start work that outlives a transaction, use Database.detached().',
        );
      if (this.#failure) throw aborted(this.#failure);
      return this.isCommitted ? undefined : work();
    });
  }

  async #commit(): Promise<void> {
    // Queries that were started and not awaited get into the queue first.
    await new Promise((resolve) => nextTick(resolve));
    const deadline = Date.now() + this.rules.timeoutMilliseconds;
    while (!this.isCommitted) {
      if (this.#savepoints.areAllClosed) await this.#inTurn(this.root, () => this.#commitNow());
      else if (Date.now() < deadline) await sleep(5);
      else throw new Error('A nested Transactions.run() outlasted the one around it. Await it.');
    }
  }

  async #commitNow(): Promise<void> {
    // A nested call may have begun while the commit waited for its turn.
    if (!this.#savepoints.areAllClosed) return;
    // So it stays if the commit fails, and what is queued behind it must not run then.
    this.root.state = 'undone';
    await this.connection.commit();
    this.root.state = 'kept';
  }

  async #keep(scope: Scope): Promise<void> {
    await this.#inTurn(scope, async () => {
      scope.state = 'kept';
      await this.#savepoints.releaseEnded();
    });
  }

  async #undo(scope: Scope, cause: unknown): Promise<void> {
    if (this.root.state !== 'open') return;
    try {
      if (await this.#savepoints.undo(scope)) return await this.#savepoints.releaseEnded();
      this.#failure ??= new Error(
        'A nested Transactions.run() failed while other work ran beside it, so its writes cannot be taken back alone.',
        { cause },
      );
    } catch (error) {
      this.#failure ??= aborted(error);
    }
  }
}
