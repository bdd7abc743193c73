import { AsyncLocalStorage } from 'node:async_hooks';
import { inject, injectable, optional, preDestroy } from 'inversify';
import { Kysely } from 'kysely';
import { Config } from '../../../index.js';
import { withOrganisation } from '../../../logging/organisation-scope.js';
import { Transactions, type TransactionOptions } from '../application/transactions.js';
import type { BeginOptions, PoolUsage } from './connection.js';
import { databaseAddress, type DatabaseAddress } from './database-address.js';
import type { EngineDialect } from './engine-dialect.js';
import { observedSource } from './observed-source.js';
import { postgresDialect } from './postgres-dialect.js';
import { connectionOptions } from './postgres/connection-options.js';
import { QueryGuard } from './query-guard.js';
import { QueryObserver } from './query-observer.js';
import { sqliteDialect } from './sqlite-dialect.js';
import type { Tables } from './tables.js';
import { TemporaryPostgres } from './temporary-postgres.js';
import { checkOptions } from './transactions/check-options.js';
import { OpenTransaction, type Outcome } from './transactions/open-transaction.js';
import { Participant } from './transactions/participant.js';
import { retryConflicts } from './transactions/retry-conflicts.js';
import { violationOf } from './violation.js';

/** The connection that repositories share. It opens on first use. */
@injectable()
export class Database extends Transactions {
  /** @internal */
  readonly guard: QueryGuard | undefined;
  readonly #address: DatabaseAddress;
  readonly #timeoutMilliseconds: number;
  readonly #temporary: TemporaryPostgres | undefined;
  readonly #dialect: EngineDialect;
  readonly #root: Kysely<Tables>;
  readonly #current = new AsyncLocalStorage<Participant | undefined>();

  constructor(
    private readonly config: Config,
    @inject(QueryObserver) @optional() observer?: QueryObserver,
    @inject(QueryGuard) @optional() guard?: QueryGuard,
  ) {
    super();
    const address = (this.#address = databaseAddress(config));
    if (address.engine === 'postgres' && address.isTemporary)
      this.#temporary = new TemporaryPostgres(address.url);
    this.#timeoutMilliseconds = Math.ceil(config.get('database.timeoutSeconds') * 1000) || Infinity;
    this.guard = guard;
    const dialect = guard ? this.#createDialect().withGuard(guard) : this.#createDialect();
    this.#dialect = observer
      ? dialect.withSource(
          observedSource(dialect.source, (sql, run) => observer.observe(address.engine, sql, run)),
        )
      : dialect;

    // The transaction is looked up as a query runs, so one that was built earlier joins too.
    const { source } = this.#dialect;
    const joining = this.#dialect.withSource({
      connect: () => (this.#current.getStore() ?? source).connect(),
      close: () => source.close(),
    });
    this.#root = new Kysely(joining.kyselyProps());
  }

  /** Whether a query failed on a unique constraint or a primary key, in either engine. */
  static isUniqueViolation(error: unknown): boolean {
    return violationOf(error) === 'unique';
  }

  /** Whether a query referred to a missing row, or removed one that is referred to. */
  static isForeignKeyViolation(error: unknown): boolean {
    return violationOf(error) === 'foreignKey';
  }

  static isNotNullViolation(error: unknown): boolean {
    return violationOf(error) === 'notNull';
  }

  static isCheckViolation(error: unknown): boolean {
    return violationOf(error) === 'check';
  }

  get engine(): DatabaseAddress['engine'] {
    return this.#address.engine;
  }

  /** Kysely, inside the current transaction if there is one. */
  get query(): Kysely<Tables> {
    const participant = this.#current.getStore();
    return participant && !participant.isOver ? participant.query : this.#root;
  }

  async poolUsage(): Promise<PoolUsage | undefined> {
    return this.#dialect.source.usage?.();
  }

  /** @internal */
  async checkWritable(): Promise<void> {
    await this.#dialect.source.checkWritable?.();
  }

  /** For a library that opens connections of its own. */
  async postgresUrl(): Promise<string> {
    if (this.#address.engine !== 'postgres') throw new Error('The database is not PostgreSQL.');
    return (await this.#temporary?.url()) ?? this.#address.url;
  }

  async run<T>(work: () => Promise<T>, options: TransactionOptions = {}): Promise<T> {
    checkOptions(options, this.query.isTransaction);
    return retryConflicts(options.retries ?? 0, async () =>
      this.#complete(await this.#joinOrBegin({ isolationLevel: options.isolation }), work),
    );
  }

  /** A transaction whose queries may take as long as they need, as a long report's do. */
  async runWithoutTimeout<T>(work: (transaction: Kysely<Tables>) => Promise<T>): Promise<T> {
    const participant = await this.#joinOrBegin();
    return this.#complete(participant, () => withoutTimeout(participant, work));
  }

  /** A migration's transaction. It has no timeout, no organisation, and on SQLite no foreign keys. */
  async changeSchema<T>(
    work: (db: Kysely<Tables>, open: OpenTransaction) => Promise<T>,
  ): Promise<T> {
    const participant = await this.#begin({ changesSchema: true });
    return withOrganisation('across', () =>
      this.#complete(participant, () =>
        withoutTimeout(participant, (db) => work(db, participant.transaction)),
      ),
    );
  }

  /** @internal Tells the callback what became of the current `run`, once the whole transaction has ended. */
  afterTransaction(callback: (outcome: Outcome) => Promise<void>): void {
    const { transaction, scope } = this.#current.getStore()!;
    transaction.onEnd(scope, callback);
  }

  /** Starts work that is no part of the current transaction, such as a timer. */
  detached<T>(work: () => T): T {
    return this.#current.run(undefined, work);
  }

  @preDestroy()
  async close(): Promise<void> {
    await this.#dialect.source.close();
    // Before Node 24, every promise of the process pays for each storage that is still enabled.
    this.#current.disable();
    await this.#temporary?.drop();
  }

  async #joinOrBegin(options: BeginOptions = {}): Promise<Participant> {
    const outer = this.#current.getStore();
    const scope = await outer?.transaction.nest(outer.scope);
    return outer && scope
      ? new Participant(outer.transaction, scope, this.#dialect)
      : this.#begin(options);
  }

  async #begin(options: BeginOptions): Promise<Participant> {
    const connection = await this.#dialect.source.connect();
    try {
      await connection.begin(options);
    } catch (error) {
      connection.release();
      throw error;
    }
    const transaction = new OpenTransaction(connection, {
      timeoutMilliseconds: this.#timeoutMilliseconds,
      mayCommitMidway: options.changesSchema ?? false,
    });
    return new Participant(transaction, transaction.root, this.#dialect);
  }

  #complete<T>(participant: Participant, work: () => Promise<T>): Promise<T> {
    const { transaction, scope } = participant;
    return transaction.complete(scope, () => this.#current.run(participant, work));
  }

  #createDialect(): EngineDialect {
    const [address, timeout] = [this.#address, this.#timeoutMilliseconds];
    const utc = this.config.get('database.utc');
    if (address.engine === 'sqlite') return sqliteDialect(address.file, timeout, { utc });

    const limit = timeout === Infinity ? undefined : timeout;
    return postgresDialect(
      async () => ({
        ...connectionOptions(await this.postgresUrl()),
        max: this.config.get('database.poolSize'),
        connectionTimeoutMillis: limit,
        query_timeout: limit,
      }),
      { utc, batchReads: this.config.get('database.batchReads') },
    );
  }
}

async function withoutTimeout<T>(
  { transaction, scope, query }: Participant,
  work: (transaction: Kysely<Tables>) => Promise<T>,
): Promise<T> {
  await transaction.step(scope, (connection) => connection.liftTimeout());
  return work(query);
}
