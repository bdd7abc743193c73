import { Kysely } from 'kysely';
import type { Connection, ConnectionSource } from '../connection.js';
import type { EngineDialect } from '../engine-dialect.js';
import type { Tables } from '../tables.js';
import { JoinedConnection } from './joined-connection.js';
import type { OpenTransaction } from './open-transaction.js';
import type { Scope } from './scope.js';

class KyselyInTransaction extends Kysely<Tables> {
  override get isTransaction(): boolean {
    return true;
  }
}

/** What the work inside one call of `run` queries through. */
export class Participant implements ConnectionSource {
  readonly query: Kysely<Tables>;

  constructor(
    readonly transaction: OpenTransaction,
    readonly scope: Scope,
    private readonly dialect: EngineDialect,
  ) {
    this.query = new KyselyInTransaction({ dialect: dialect.withSource(this) });
  }

  /** Work that outlives a commit goes on outside the transaction. */
  get isOver(): boolean {
    return this.transaction.isCommitted && !this.scope.isUndone;
  }

  async connect(): Promise<Connection> {
    const { source } = this.dialect;
    return this.isOver
      ? source.connect()
      : new JoinedConnection(this.transaction, this.scope, source);
  }

  close(): Promise<never> {
    return Promise.reject(new Error('The database cannot be closed from inside a transaction.'));
  }
}
