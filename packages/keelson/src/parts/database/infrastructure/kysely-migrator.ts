import { injectable, multiInject, optional } from 'inversify';
import { Config, Logger, StartupError } from '../../../index.js';
import { withOrganisation } from '../../../logging/organisation-scope.js';
import { Migrator, type MigrationStatus } from '../application/migrator.js';
import { Database } from './database.js';
import { dropEverything } from './drop-everything.js';
import { explainMigrationFailure, migrationFailed } from './explain-migration-failure.js';
import { applyBehindOthers } from './migration-batch.js';
import { checksumOf, isDraft } from './migration-code.js';
import { underMigrationLock, type MigrationPatience } from './migration-lock.js';
import { MigrationLog, type MigrationRow } from './migration-log.js';
import { saveSettings } from './migration-settings.js';
import { Migration, SchemaChange } from './migration.js';
import { runWithoutTransaction } from './without-transaction/run-without-transaction.js';
import { underSideLock } from './without-transaction/side-lock.js';

type Direction = 'up' | 'down';
type Apply = (migration: Migration, direction: Direction) => Promise<void>;

/**
 * Kysely's own migrator is not used: it refuses a database with migrations that the code lacks,
 * which a rolling deploy and a removed part both leave, and it runs no transaction on SQLite.
 */
@injectable()
export class KyselyMigrator extends Migrator {
  readonly #known = new Map<string, Migration>();
  readonly #patience: MigrationPatience;
  readonly #log: MigrationLog;
  readonly #utc: boolean;

  constructor(
    private readonly database: Database,
    @multiInject(Migration) @optional() migrations: Migration[] = [],
    config?: Config,
    logger?: Logger,
  ) {
    super();
    this.#log = new MigrationLog(database);
    this.#utc = config?.get('database.utc') ?? false;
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
    return this.#applyPending({ isFresh: false });
  }

  rebuild(): Promise<string[]> {
    return this.#applyPending({ isFresh: true });
  }

  acceptEdits(): Promise<string[]> {
    return this.#locked(async (applied) => {
      const edited = this.#edited(applied);
      for (const migration of edited)
        await this.#log.setChecksum(migration.name, checksumOf(migration));
      return edited.map(({ name }) => name);
    });
  }

  async down(): Promise<string | undefined> {
    const reverted = await this.#locked(async (applied, apply) => {
      const last = applied.findLast((row) => this.#stateOf(row) !== 'foreign');
      if (!last) return undefined;
      const migration = this.#known.get(last.name);
      if (!migration)
        throw new StartupError(
          `The database is newer than this code. Revert ${last.name} with the code that has it.`,
        );
      if (migration.inTransaction !== false) await apply(migration, 'down');
      return migration;
    });
    if (reverted?.inTransaction === false) await this.#applyAlone(reverted, 'down');
    return reverted?.name;
  }

  /** As few transactions as the migrations allow, which is usually one. */
  async #applyPending({ isFresh }: { isFresh: boolean }): Promise<string[]> {
    const done: string[] = [];
    for (let isFirst = true; ; isFirst = false) {
      const { names, next } = await this.#locked(
        (applied, apply) => this.#applyBatch(applied, apply),
        { isFresh: isFresh && isFirst, after: done.at(-1) },
      );
      done.push(...names);
      if (!next) return done;
      if (next.inTransaction === false && (await this.#applyAlone(next, 'up')))
        done.push(next.name);
    }
  }

  /** Stops before a migration that cannot share the transaction, and gives that as `next`. */
  async #applyBatch(
    applied: readonly MigrationRow[],
    apply: Apply,
  ): Promise<{ names: string[]; next?: Migration }> {
    const names: string[] = [];
    for (const next of this.#pending(applied).filter((migration) => !isDraft(migration))) {
      if (next.inTransaction === false) return { names, next };
      if (names.length === 0) await apply(next, 'up');
      else if (!(await applyBehindOthers(this.database, () => apply(next, 'up'))))
        return { names, next };
      names.push(next.name);
    }
    return { names };
  }

  /** Gives false if another instance has done it meanwhile. */
  #applyAlone(migration: Migration, direction: Direction): Promise<boolean> {
    const { database } = this;
    return underSideLock(database, async () => {
      const isApplied = (await this.#log.read()).some(({ name }) => name === migration.name);
      if (isApplied === (direction === 'up')) return false;
      await runWithoutTransaction(
        database,
        (db) =>
          withOrganisation('across', () =>
            migration[direction](new SchemaChange(db, database.engine)),
          ),
        { utc: this.#utc },
      ).catch((cause: unknown) => {
        throw migrationFailed(migration, 'what it did before that stays', cause);
      });
      await this.#locked(() => this.#record(migration, direction));
      return true;
    }).catch(explainMigrationFailure);
  }

  /** `after` names the last migration that an earlier transaction of this run has committed. */
  #locked<T>(
    work: (applied: MigrationRow[], apply: Apply) => Promise<T>,
    { isFresh = false, after }: { isFresh?: boolean; after?: string } = {},
  ): Promise<T> {
    const { database } = this;
    const state = after ? `the schema is as ${after} left it` : 'the schema is as it was';
    const options = { ...this.#patience, isFresh, state };
    return underMigrationLock(database, options, async (db, isWhole) => {
      if (isFresh) await dropEverything(database);
      await this.#log.prepare();
      const restoreSettings = await saveSettings(database);

      return work(await this.#log.read(), async (migration, direction) => {
        try {
          await migration[direction](new SchemaChange(db, database.engine));
        } catch (cause) {
          // A rollback takes PostgreSQL's settings back, and leaves SQLite's.
          if (database.engine === 'sqlite') await restoreSettings().catch(() => {});
          const left = isWhole() ? state : 'what its own SQL committed stays';
          throw migrationFailed(migration, left, cause);
        }
        await restoreSettings();
        await this.#record(migration, direction);
      });
    }).catch(explainMigrationFailure);
  }

  #record(migration: Migration, direction: Direction): Promise<void> {
    const { name, part } = migration;
    return direction === 'up'
      ? this.#log.append({ name, part, checksum: checksumOf(migration) })
      : this.#log.remove(name);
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
