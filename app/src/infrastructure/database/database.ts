import { AsyncLocalStorage } from 'node:async_hooks';
import { injectable, preDestroy } from 'inversify';
import { Kysely } from 'kysely';
import { Config } from '#kernel';
import { Transactions } from '../../application/database/transactions.js';
import { databaseAddress, type DatabaseAddress } from './database-address.js';
import { postgresDialect } from './postgres-dialect.js';
import { sqliteDialect } from './sqlite-dialect.js';
import type { Tables } from './tables.js';
import { TemporaryPostgres } from './temporary-postgres.js';

/** The connection that repositories share. It opens on first use. */
@injectable()
export class Database extends Transactions {
  readonly #address: DatabaseAddress;
  readonly #temporary: TemporaryPostgres | undefined;
  readonly #root: Kysely<Tables>;
  readonly #current = new AsyncLocalStorage<{ transaction?: Kysely<Tables> }>();

  constructor(private readonly config: Config) {
    super();
    const address = (this.#address = databaseAddress(config));
    if (address.engine === 'postgres' && address.isTemporary)
      this.#temporary = new TemporaryPostgres(address.url);
    this.#root = this.#open({ limitQueries: true });
  }

  /** Whether a query failed on a unique constraint, in either engine. */
  static isUniqueViolation(error: unknown): boolean {
    const { code } = error as { code?: unknown };
    return code === '23505' || code === 'SQLITE_CONSTRAINT_UNIQUE';
  }

  get engine(): DatabaseAddress['engine'] {
    return this.#address.engine;
  }

  /** Kysely, inside the current transaction if there is one. Do not keep it. */
  get query(): Kysely<Tables> {
    return this.#current.getStore()?.transaction ?? this.#root;
  }

  run<T>(work: () => Promise<T>): Promise<T> {
    if (this.query.isTransaction) return work();
    return this.#root.transaction().execute(async (transaction) => {
      const scope: { transaction?: Kysely<Tables> } = { transaction };
      try {
        return await this.#current.run(scope, work);
      } finally {
        // Work that was started and not awaited must not use a connection that has gone back to the pool.
        scope.transaction = undefined;
      }
    });
  }

  /** A transaction whose queries may take as long as they need, as a migration's do. */
  async runWithoutTimeout<T>(work: (transaction: Kysely<Tables>) => Promise<T>): Promise<T> {
    if (this.engine === 'sqlite') return this.#root.transaction().execute(work);
    const patient = this.#open({ limitQueries: false });
    return patient
      .transaction()
      .execute(work)
      .finally(() => patient.destroy());
  }

  @preDestroy()
  async close(): Promise<void> {
    await this.#root.destroy();
    await this.#temporary?.drop();
  }

  #open({ limitQueries }: { limitQueries: boolean }): Kysely<Tables> {
    const address = this.#address;
    const timeout = Math.ceil(this.config.get('database.timeoutSeconds') * 1000);
    if (address.engine === 'sqlite')
      return new Kysely({ dialect: sqliteDialect(address.file, timeout) });

    const dialect = postgresDialect(async () => ({
      connectionString: (await this.#temporary?.url()) ?? address.url,
      max: this.config.get('database.poolSize'),
      connectionTimeoutMillis: timeout,
      query_timeout: limitQueries ? timeout : undefined,
    }));
    return new Kysely({ dialect });
  }
}
