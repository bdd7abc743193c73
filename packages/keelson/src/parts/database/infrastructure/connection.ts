import type { DatabaseConnection, TransactionSettings } from 'kysely';

export interface BeginOptions extends TransactionSettings {
  /** On SQLite, foreign keys are off meanwhile, so that dropping a table deletes no other rows. */
  readonly changesSchema?: boolean;
}

/** A connection on loan. What it resolves is stored; what it rejects is not, short of OutcomeUnknown. */
export interface Connection extends DatabaseConnection {
  readonly isInTransaction: boolean;
  begin(options: BeginOptions): Promise<void>;
  /** Lets the rest of this transaction's queries take as long as they need. */
  liftTimeout(): Promise<void>;
  commit(): Promise<void>;
  /** Never rejects, so that it cannot hide the error that led to it. */
  rollback(): Promise<void>;
  release(): void;
}

export interface PoolUsage {
  readonly used: number;
  readonly idle: number;
  /** Callers that have no connection yet. */
  readonly waiting: number;
}

export interface ConnectionSource {
  connect(): Promise<Connection>;
  close(): Promise<void>;
  usage?(): Promise<PoolUsage>;
  /** Throws DatabaseUnavailable if the server has stopped taking writes. */
  checkWritable?(): Promise<void>;
}
