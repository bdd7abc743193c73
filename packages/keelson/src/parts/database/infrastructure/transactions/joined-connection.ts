import type { CompiledQuery, QueryResult } from 'kysely';
import type { Connection, ConnectionSource } from '../connection.js';
import { isSelect } from '../query-effects.js';
import type { OpenTransaction } from './open-transaction.js';
import type { Scope } from './scope.js';

/** A transaction's connection as one query sees it. Only the transaction can end or release it. */
export class JoinedConnection implements Connection {
  /** It has begun none of its own. */
  readonly isInTransaction = false;

  constructor(
    private readonly transaction: OpenTransaction,
    private readonly scope: Scope,
    private readonly source: ConnectionSource,
  ) {}

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    const result = await this.transaction.execute<Row>(this.scope, query);
    if (result) return result;
    // The commit came first, so the query stands alone.
    const connection = await this.source.connect();
    return connection.executeQuery<Row>(query).finally(() => connection.release());
  }

  async *streamQuery<Row>(
    query: CompiledQuery,
    chunkSize: number,
  ): AsyncGenerator<QueryResult<Row>> {
    if (!isSelect(query.sql)) return yield await this.executeQuery<Row>(query);

    const { transaction, scope } = this;
    let chunks: AsyncIterableIterator<QueryResult<Row>> | undefined;
    try {
      for (;;) {
        const chunk = await transaction.step(scope, (connection) =>
          (chunks ??= connection.streamQuery<Row>(query, chunkSize)).next(),
        );
        if (!chunk)
          throw new Error('The transaction ended before its stream was read. Read it inside.');
        if (chunk.done) return;
        yield chunk.value;
      }
    } finally {
      // A transaction that has ended has closed the cursor with it.
      await transaction.step(scope, async () => chunks?.return?.()).catch(() => {});
    }
  }

  begin(): Promise<never> {
    return Promise.reject(
      new Error('A transaction is open already. To nest one, use Transactions.run().'),
    );
  }

  async liftTimeout(): Promise<void> {
    await this.transaction.step(this.scope, (connection) => connection.liftTimeout());
  }

  async commit(): Promise<void> {}

  async rollback(): Promise<void> {}

  release(): void {}
}
