import type { CompiledQuery, QueryResult } from 'kysely';
import type { BeginOptions, Connection } from '../../connection.js';
import type { ReadBatcher } from './read-batcher.js';

/**
 * Borrows a connection only for what no batch answers. From then on every query uses that one, so
 * it sees the transaction, the settings and the temporary tables of those before it.
 */
export class LazyConnection implements Connection {
  #own: Connection | undefined;

  constructor(
    private readonly batcher: ReadBatcher,
    private readonly borrow: () => Promise<Connection>,
    private readonly onRelease: () => void,
  ) {}

  get isInTransaction(): boolean {
    return this.#own?.isInTransaction ?? false;
  }

  executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    if (this.#own) return this.#own.executeQuery<Row>(query);
    return this.batcher.execute(query, async () =>
      (this.#own = await this.borrow()).executeQuery<Row>(query),
    );
  }

  async *streamQuery<Row>(
    query: CompiledQuery,
    chunkSize?: number,
  ): AsyncIterableIterator<QueryResult<Row>> {
    yield* (this.#own ??= await this.borrow()).streamQuery<Row>(query, chunkSize);
  }

  async begin(options: BeginOptions): Promise<void> {
    await (this.#own ??= await this.borrow()).begin(options);
  }

  async liftTimeout(): Promise<void> {
    await this.#own?.liftTimeout();
  }

  async commit(): Promise<void> {
    await this.#own?.commit();
  }

  async rollback(): Promise<void> {
    await this.#own?.rollback();
  }

  release(): void {
    this.#own?.release();
    this.onRelease();
  }
}
