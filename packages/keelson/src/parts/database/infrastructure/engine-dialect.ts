import {
  CompiledQuery,
  DefaultConnectionProvider,
  DefaultQueryExecutor,
  type DatabaseIntrospector,
  type Dialect,
  type DialectAdapter,
  type Driver,
  type Kysely,
  type KyselyProps,
  type QueryCompiler,
  type TransactionSettings,
} from 'kysely';
import type { Connection, ConnectionSource } from './connection.js';
import type { QueryGuard } from './query-guard.js';

type Language = Omit<Dialect, 'createDriver'>;

/** One of Kysely's SQL dialects, on connections of our own. */
export class EngineDialect implements Dialect {
  constructor(
    readonly source: ConnectionSource,
    private readonly language: Language,
    private readonly guard?: QueryGuard,
  ) {}

  withSource(source: ConnectionSource): EngineDialect {
    return new EngineDialect(source, this.language, this.guard);
  }

  /** @internal */
  withGuard(guard: QueryGuard): EngineDialect {
    return new EngineDialect(this.source, this.language, guard);
  }

  /** @internal For `new Kysely()`. Given only a dialect, it wraps the driver for its log, at a cost to each query. */
  kyselyProps(): KyselyProps {
    const driver = this.createDriver();
    const executor = new DefaultQueryExecutor(
      this.createQueryCompiler(),
      this.createAdapter(),
      new DefaultConnectionProvider(driver),
    );
    return { config: { dialect: this }, dialect: this, driver, executor };
  }

  createDriver(): Driver {
    const inKyselyTransaction = new WeakSet<Connection>();
    return {
      init: () => Promise.resolve(),
      destroy: () => this.source.close(),
      acquireConnection: () => this.#connect(),
      releaseConnection: (connection: Connection) =>
        release(connection, inKyselyTransaction.has(connection)),
      async beginTransaction(connection: Connection, settings: TransactionSettings) {
        await connection.begin(settings);
        inKyselyTransaction.add(connection);
      },
      commitTransaction: (connection: Connection) => connection.commit(),
      rollbackTransaction: (connection: Connection) => connection.rollback(),
      savepoint: savepointCommand('savepoint'),
      rollbackToSavepoint: savepointCommand('rollback to'),
      releaseSavepoint: savepointCommand('release'),
    };
  }

  createQueryCompiler(): QueryCompiler {
    const compiler = this.language.createQueryCompiler();
    return this.guard?.wrapCompiler(compiler) ?? compiler;
  }

  createAdapter(): DialectAdapter {
    return this.language.createAdapter();
  }

  createIntrospector(db: Kysely<unknown>): DatabaseIntrospector {
    return this.language.createIntrospector(db);
  }

  #connect(): Promise<Connection> {
    const { guard, source } = this;
    return guard ? source.connect().then((each) => guard.wrapConnection(each)) : source.connect();
  }
}

/** A transaction left open would take in other requests' writes, and never commit them. */
async function release(connection: Connection, wasBegunByKysely: boolean): Promise<void> {
  const isLeftOpen = connection.isInTransaction;
  if (isLeftOpen) await connection.rollback();
  connection.release();
  // Kysely sends no rollback for a transaction that has failed, and reports that failure itself.
  if (isLeftOpen && !wasBegunByKysely)
    throw new Error(
      'This SQL began a transaction and left it open, so it was rolled back. Use Transactions.run().',
    );
}

function savepointCommand(command: string): NonNullable<Driver['savepoint']> {
  return async (connection, name) => {
    await connection.executeQuery(CompiledQuery.raw(`${command} "${name.replaceAll('"', '""')}"`));
  };
}
