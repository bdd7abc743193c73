import { injectable, multiInject, optional } from 'inversify';
import { Config, Logger, StartupError } from '../../../index.js';
import { DatabaseUnavailable } from '../application/database-unavailable.js';
import { Migrator, type MigrationStatus } from '../application/migrator.js';
import { Database } from './database.js';
import { dropEverything } from './drop-everything.js';
import { explainMigrationFailure } from './explain-migration-failure.js';
import { checksumOf, isDraft } from './migration-code.js';
import { underMigrationLock, type MigrationPatience } from './migration-lock.js';
import { MigrationLog, type MigrationRow } from './migration-log.js';
import { Migration, SchemaChange } from './migration.js';

type Apply = (migration: Migration, direction: 'up' | 'down') => Promise<void>;

/**
 * Kysely's own migrator is not used: it refuses a database with migrations that the code lacks,
 * which a rolling deploy and a removed part both leave, and it runs no transaction on SQLite.
 */
@injectable()
export class KyselyMigrator extends Migrator {
  readonly #known = new Map<string, Migration>();
  readonly #patience: MigrationPatience;
  readonly #log: MigrationLog;

  constructor(
    private readonly database: Database,
    @multiInject(Migration) @optional() migrations: Migration[] = [],
    config?: Config,
    logger?: Logger,
  ) {
    super();
    this.#log = new MigrationLog(database);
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
    const applied = await this.#log.read().catch(explainMigrationFailure);
    const edited = this.#edited(applied).map(({ name }) => name);
    return [
      ...applied.map((row) => ({
        name: row.name,
        part: row.part,
        state: this.#stateOf(row),
        ...(edited.includes(row.name) && { isEdited: true }),
      })),
      ...this.#pending(applied).map((migration) => ({
        name: migration.name,
        part: migration.part,
        state: 'pending' as const,
        ...(isDraft(migration) && { isDraft: true }),
      })),
    ];
  }

  async up(): Promise<string[]> {
    // An up-to-date schema needs no lock, and no right to change it.
    const known = await this.#log.read().catch(explainMigrationFailure);
    if (this.#pending(known).every(isDraft)) return [];
    return this.#locked((applied, apply) => this.#applyPending(applied, apply));
  }

  rebuild(): Promise<string[]> {
    return this.#locked((applied, apply) => this.#applyPending(applied, apply), { isFresh: true });
  }

  acceptEdits(): Promise<string[]> {
    return this.#locked(async (applied) => {
      const edited = this.#edited(applied);
      for (const migration of edited)
        await this.#log.setChecksum(migration.name, checksumOf(migration));
      return edited.map(({ name }) => name);
    });
  }

  down(): Promise<string | undefined> {
    return this.#locked(async (applied, apply) => {
      const last = applied.findLast((row) => this.#stateOf(row) !== 'foreign');
      if (!last) return undefined;
      const migration = this.#known.get(last.name);
      if (!migration)
        throw new StartupError(
          `The database is newer than this code. Revert ${last.name} with the code that has it.`,
        );
      await apply(migration, 'down');
      await this.#log.remove(last.name);
      return last.name;
    });
  }

  async #applyPending(applied: readonly MigrationRow[], apply: Apply): Promise<string[]> {
    const ready = this.#pending(applied).filter((migration) => !isDraft(migration));
    let position = applied.at(-1)?.position ?? 0;
    for (const migration of ready) {
      await apply(migration, 'up');
      const { name, part } = migration;
      await this.#log.add({ name, part, position: ++position, checksum: checksumOf(migration) });
    }
    return ready.map(({ name }) => name);
  }

  #locked<T>(
    work: (applied: MigrationRow[], apply: Apply) => Promise<T>,
    { isFresh = false } = {},
  ): Promise<T> {
    const { database } = this;
    return underMigrationLock(database, { ...this.#patience, isFresh }, async (db, isWhole) => {
      if (isFresh) await dropEverything(database);
      await this.#log.prepare();

      return work(await this.#log.read(), async (migration, direction) => {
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
    }).catch(explainMigrationFailure);
  }

  #edited(applied: readonly MigrationRow[]): Migration[] {
    return applied.flatMap(({ name, checksum }) => {
      const migration = this.#known.get(name);
      return migration && checksum && checksum !== checksumOf(migration) ? migration : [];
    });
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
