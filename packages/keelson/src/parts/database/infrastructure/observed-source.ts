import type { CompiledQuery, QueryResult } from 'kysely';
import type { BeginOptions, Connection, ConnectionSource } from './connection.js';

type Observe = <T>(sql: string, run: () => Promise<T>) => Promise<T>;

/** The same connections, with `observe` around each query. */
export function observedSource(source: ConnectionSource, observe: Observe): ConnectionSource {
  return {
    connect: async () => new ObservedConnection(await source.connect(), observe),
    checkWritable: source.checkWritable?.bind(source),
    close: () => source.close(),
    usage: source.usage?.bind(source),
  };
}

class ObservedConnection implements Connection {
  constructor(
    private readonly inner: Connection,
    private readonly observe: Observe,
  ) {}

  get isInTransaction(): boolean {
    return this.inner.isInTransaction;
  }

  executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    return this.observe(query.sql, () => this.inner.executeQuery<Row>(query));
  }

  /** Only the wait for the first rows is the database's. The rest is the reader's pace. */
  async *streamQuery<Row>(
    query: CompiledQuery,
    chunkSize?: number,
  ): AsyncIterableIterator<QueryResult<Row>> {
    const chunks = this.inner.streamQuery<Row>(query, chunkSize);
    try {
      const first = await this.observe(query.sql, () => chunks.next());
      if (first.done) return;
      yield first.value;
      yield* chunks;
    } finally {
      await chunks.return?.();
    }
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
