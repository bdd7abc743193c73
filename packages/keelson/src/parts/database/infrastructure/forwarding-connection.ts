import type { CompiledQuery, QueryResult } from 'kysely';
import type { BeginOptions, Connection } from './connection.js';

/** A connection around another, which has a say in its queries only. */
export abstract class ForwardingConnection implements Connection {
  constructor(protected readonly inner: Connection) {}

  abstract executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>>;
  abstract streamQuery<Row>(
    query: CompiledQuery,
    chunkSize?: number,
  ): AsyncIterableIterator<QueryResult<Row>>;

  get isInTransaction(): boolean {
    return this.inner.isInTransaction;
  }

  begin(options: BeginOptions): Promise<void> {
    return this.inner.begin(options);
  }

  liftTimeout(): Promise<void> {
    return this.inner.liftTimeout();
  }

  commit(): Promise<void> {
    return this.inner.commit();
  }

  rollback(): Promise<void> {
    return this.inner.rollback();
  }

  release(): void {
    this.inner.release();
  }
}
