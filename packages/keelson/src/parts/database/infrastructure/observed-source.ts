import type { CompiledQuery, QueryResult } from 'kysely';
import type { Connection, ConnectionSource } from './connection.js';
import { ForwardingConnection } from './forwarding-connection.js';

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

class ObservedConnection extends ForwardingConnection {
  constructor(
    inner: Connection,
    private readonly observe: Observe,
  ) {
    super(inner);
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
}
