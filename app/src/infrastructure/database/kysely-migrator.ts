import { injectable, multiInject, optional } from 'inversify';
import { sql, type Kysely } from 'kysely';
import { StartupError } from '#kernel';
import { DatabaseUnavailable } from '../../application/database/database-unavailable.js';
import { Migrator, type MigrationStatus } from '../../application/database/migrator.js';
import { Database } from './database.js';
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

/** Any number will do, as long as every instance uses the same. */
const LOCK = 5_335_766;

/**
 * Kysely's own migrator is not used: it refuses a database with migrations that the code lacks,
 * which a rolling deploy and a removed part both leave, and it runs no transaction on SQLite.
 */
@injectable()
export class KyselyMigrator extends Migrator {
  readonly #known = new Map<string, Migration>();

  constructor(
    private readonly database: Database,
    @multiInject(Migration) @optional() migrations: Migration[] = [],
  ) {
    super();
    for (const migration of migrations.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      if (this.#known.has(migration.name))
        throw new StartupError(`Two migrations are named "${migration.name}". Rename the new one.`);
      this.#known.set(migration.name, migration);
    }
  }

  status(): Promise<MigrationStatus[]> {
    return this.#locked((_, applied) =>
      Promise.resolve([
        ...applied.map((row) => ({ name: row.name, part: row.part, state: this.#stateOf(row) })),
        ...this.#pending(applied).map(({ name, part }) => ({
          name,
          part,
          state: 'pending' as const,
        })),
      ]),
    );
  }

  up(): Promise<string[]> {
    return this.#locked(async (db, applied) => {
      const pending = this.#pending(applied);
      let position = applied.at(-1)?.position ?? 0;
      for (const migration of pending) {
        await this.#apply(migration, 'up', db);
        await db
          .insertInto('migrations')
          .values({ name: migration.name, part: migration.part, position: ++position })
          .execute();
      }
      return pending.map(({ name }) => name);
    });
  }

  down(): Promise<string | undefined> {
    return this.#locked(async (db, applied) => {
      const last = applied.findLast((row) => this.#stateOf(row) !== 'foreign');
      if (!last) return undefined;
      const migration = this.#known.get(last.name);
      if (!migration)
        throw new StartupError(
          `The database is newer than this code. Revert ${last.name} with the code that has it.`,
        );
      await this.#apply(migration, 'down', db);
      await db.deleteFrom('migrations').where('name', '=', last.name).execute();
      return last.name;
    });
  }

  async #locked<T>(work: (db: Kysely<Tables>, applied: MigrationRow[]) => Promise<T>): Promise<T> {
    try {
      return await this.database.runWithoutTimeout(async (db) => {
        // On SQLite the transaction itself is the lock.
        if (this.database.engine === 'postgres')
          await sql`select pg_advisory_xact_lock(${LOCK})`.execute(db);
        await sql`create table if not exists migrations (name text primary key, part text not null, position integer not null)`.execute(
          db,
        );
        return work(
          db,
          await db.selectFrom('migrations').selectAll().orderBy('position').execute(),
        );
      });
    } catch (error) {
      if (!(error instanceof DatabaseUnavailable)) throw error;
      throw new StartupError(
        `Cannot reach the database: ${String(error.cause)}\nStart it, or correct database.url (DATABASE_URL).`,
      );
    }
  }

  async #apply(migration: Migration, direction: 'up' | 'down', db: Kysely<Tables>): Promise<void> {
    try {
      await migration[direction](new SchemaChange(db, this.database.engine));
    } catch (cause) {
      throw new StartupError(
        `The migration ${migration.name} failed, and the schema is as it was.\n${String(cause)}`,
        { cause },
      );
    }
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
