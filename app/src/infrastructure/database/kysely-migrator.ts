import { injectable, multiInject, optional } from 'inversify';
import { sql, type Kysely } from 'kysely';
import { Config, Logger, StartupError } from '#kernel';
import { DatabaseUnavailable } from '../../application/database/database-unavailable.js';
import { Migrator, type MigrationStatus } from '../../application/database/migrator.js';
import { OutcomeUnknown } from '../../application/database/outcome-unknown.js';
import { Database } from './database.js';
import { errorCode } from './error-code.js';
import { explainOutage } from './explain-outage.js';
import { underMigrationLock, type MigrationPatience } from './migration-lock.js';
import { Migration, SchemaChange } from './migration.js';
import type { Tables } from './tables.js';

interface MigrationRow {
  name: string;
  part: string;
  position: number;
}

declare module './tables.js' {
  interface Tables {
    migrations: MigrationRow;
  }
}

type Apply = (migration: Migration, direction: 'up' | 'down') => Promise<void>;

/**
 * Kysely's own migrator is not used: it refuses a database with migrations that the code lacks,
 * which a rolling deploy and a removed part both leave, and it runs no transaction on SQLite.
 */
@injectable()
export class KyselyMigrator extends Migrator {
  readonly #known = new Map<string, Migration>();
  readonly #patience: MigrationPatience;

  constructor(
    private readonly database: Database,
    @multiInject(Migration) @optional() migrations: Migration[] = [],
    config?: Config,
    logger?: Logger,
  ) {
    super();
    this.#patience = {
      // Well within the time that the queries behind it have.
      lockMilliseconds: Math.ceil(
        Math.min((config?.get('database.timeoutSeconds') || 4) * 250, 1000),
      ),
      waitSeconds: config?.get('database.migrationWaitSeconds') ?? 60,
      onWait: () => logger?.warn('The migrations are waiting for a lock, and will begin again.'),
    };
    for (const migration of migrations.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      if (this.#known.has(migration.name))
        throw new StartupError(`Two migrations are named "${migration.name}". Rename the new one.`);
      this.#known.set(migration.name, migration);
    }
  }

  async status(): Promise<MigrationStatus[]> {
    const applied = await this.#applied().catch(explain);
    return [
      ...applied.map((row) => ({ name: row.name, part: row.part, state: this.#stateOf(row) })),
      ...this.#pending(applied).map(({ name, part }) => ({
        name,
        part,
        state: 'pending' as const,
      })),
    ];
  }

  async up(): Promise<string[]> {
    // An up-to-date schema needs no lock, and no right to change it.
    if (this.#pending(await this.#applied().catch(explain)).length === 0) return [];

    return this.#locked(async (db, applied, apply) => {
      const pending = this.#pending(applied);
      let position = applied.at(-1)?.position ?? 0;
      for (const migration of pending) {
        await apply(migration, 'up');
        await db
          .insertInto('migrations')
          .values({ name: migration.name, part: migration.part, position: ++position })
          .execute();
      }
      return pending.map(({ name }) => name);
    });
  }

  down(): Promise<string | undefined> {
    return this.#locked(async (db, applied, apply) => {
      const last = applied.findLast((row) => this.#stateOf(row) !== 'foreign');
      if (!last) return undefined;
      const migration = this.#known.get(last.name);
      if (!migration)
        throw new StartupError(
          `The database is newer than this code. Revert ${last.name} with the code that has it.`,
        );
      await apply(migration, 'down');
      await db.deleteFrom('migrations').where('name', '=', last.name).execute();
      return last.name;
    });
  }

  #locked<T>(
    work: (db: Kysely<Tables>, applied: MigrationRow[], apply: Apply) => Promise<T>,
  ): Promise<T> {
    const { database } = this;
    return underMigrationLock(database, this.#patience, async (db, isWhole) => {
      if (!(await this.#hasTable()))
        await sql`create table migrations (name text primary key, part text not null, position integer not null)`.execute(
          db,
        );

      return work(db, await this.#applied(), async (migration, direction) => {
        try {
          await migration[direction](new SchemaChange(db, database.engine));
        } catch (cause) {
          const state = isWhole() ? 'the schema is as it was' : 'what its own SQL committed stays';
          const reason = cause instanceof DatabaseUnavailable ? cause.cause : cause;
          throw new StartupError(
            `The migration ${migration.name} failed, and ${state}.\n${String(reason)}`,
            { cause },
          );
        }
      });
    }).catch(explain);
  }

  async #applied(): Promise<MigrationRow[]> {
    if (!(await this.#hasTable())) return [];
    return this.database.query.selectFrom('migrations').selectAll().orderBy('position').execute();
  }

  /** Asked first, since even `create table if not exists` needs the right to create. */
  async #hasTable(): Promise<boolean> {
    const { query, engine } = this.database;
    const lookup =
      engine === 'sqlite'
        ? sql`select 1 from sqlite_schema where name = 'migrations'`
        : sql`select 1 from pg_tables where schemaname = current_schema() and tablename = 'migrations'`;
    return (await lookup.execute(query)).rows.length > 0;
  }

  #pending(applied: readonly MigrationRow[]): Migration[] {
    return [...this.#known.values()].filter(
      ({ name }) => !applied.some((row) => row.name === name),
    );
  }

  #stateOf({ name, part }: MigrationRow): MigrationStatus['state'] {
    if (this.#known.has(name)) return 'applied';
    return part === 'app' || [...this.#known.values()].some((migration) => migration.part === part)
      ? 'newer'
      : 'foreign';
  }
}

function explain(error: unknown): never {
  if (error instanceof OutcomeUnknown)
    throw new StartupError(
      'The connection was lost while the migrations were committed. "migrate status" shows whether they were.',
      { cause: error },
    );
  if (error instanceof DatabaseUnavailable)
    throw new StartupError(explainOutage(error), { cause: error });
  if (errorCode(error) === '42501')
    throw new StartupError(
      `The database user cannot migrate: ${String(error)}\nRun "migrate" as a user who may change the schema, or grant this one the right.`,
      { cause: error },
    );
  throw error;
}
