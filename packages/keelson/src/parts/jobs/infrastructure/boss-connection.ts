import { injectable, preDestroy } from 'inversify';
import { sql } from 'kysely';
import type { PoolConfig } from 'pg';
import type { ConstructorOptions, PgBoss } from 'pg-boss';
import { Config, Logger, StartupError, withLogFields } from '../../../index.js';
import { withOrganisation } from '../../../logging/organisation-scope.js';
import { DatabaseUnavailable } from '../../database/application/database-unavailable.js';
import { LibrarySchema } from '../../database/application/library-schema.js';
import { Database } from '../../database/infrastructure/database.js';
import { errorCode } from '../../database/infrastructure/error-code.js';
import { connectionOptions } from '../../database/infrastructure/postgres/connection-options.js';
import { finishIndexBuilds } from './finish-index-builds.js';

/** pg-boss would wait a minute between two looks for lost jobs. */
const SUPERVISE_SECONDS = 5;
/** Its own migrations run under this limit too. */
const QUERY_MILLISECONDS = 30_000;
/** Shorter than a server's, so that `migrate` gets to the builds before a role that may not run them. */
const BUILD_POLL_SECONDS = 10;
const INSUFFICIENT_PRIVILEGE = '42501';

export interface OpenBoss {
  readonly boss: PgBoss;
  readonly schema: string;
  /** Makes a call part of the application's current transaction. */
  readonly joined: Parameters<PgBoss['retry']>[2];
}

/**
 * pg-boss, loaded and started on first use. It has connections of its own, so that busy requests
 * cannot keep a running job from renewing its claim.
 */
@injectable()
export class BossConnection extends LibrarySchema {
  #opening: Promise<OpenBoss> | undefined;

  constructor(
    private readonly database: Database,
    private readonly config: Config,
    private readonly logger: Logger,
  ) {
    super();
  }

  open(): Promise<OpenBoss> {
    // Its timers outlive the request that happened to come first.
    return (this.#opening ??= withLogFields({}, () => this.#start()).catch((error: unknown) => {
      this.#opening = undefined;
      throw error;
    }));
  }

  async install(): Promise<void> {
    await this.open();
  }

  /** An upgrade of pg-boss leaves its index builds to the background. They have no time limit here. */
  override async complete(print: (line: string) => void): Promise<void> {
    const { boss } = await this.#start({
      query_timeout: undefined,
      supervise: false,
      bamIntervalSeconds: BUILD_POLL_SECONDS,
    });
    await finishIndexBuilds(boss, print).finally(() => boss.stop({ graceful: false }));
  }

  async empty(): Promise<void> {
    await (await this.open()).boss.deleteAllJobs();
  }

  @preDestroy()
  async close(): Promise<void> {
    const opened = await this.#opening?.catch(() => undefined);
    await opened?.boss.stop({ graceful: false });
  }

  async #start(
    options: ConstructorOptions & Pick<PoolConfig, 'query_timeout'> = {},
  ): Promise<OpenBoss> {
    const [{ PgBoss, fromKysely }, schema] = await Promise.all([import('pg-boss'), this.#schema()]);
    const pool = {
      ...connectionOptions(await this.database.postgresUrl()),
      max: 2,
      keepAlive: true,
      connectionTimeoutMillis: Math.ceil(this.config.get('database.timeoutSeconds') * 1000),
      query_timeout: QUERY_MILLISECONDS,
    };
    const boss = new PgBoss({
      ...pool,
      schema,
      superviseIntervalSeconds: SUPERVISE_SECONDS,
      monitorIntervalSeconds: SUPERVISE_SECONDS,
      // It counts jobs that are not due, so the worker watches the backlog instead.
      warningQueueSize: Number.MAX_SAFE_INTEGER,
      // Schedules are the same on both engines, and nothing here uses flows or its list of instances.
      schedule: false,
      flowIntervalSeconds: 3600,
      registerInstance: false,
      openTelemetry: { enabled: false },
      ...options,
    });
    // Unheard, an error would end the process. Only its message is logged, since pg attaches the whole client.
    boss.on('error', ({ message }) => this.logger.warn(`pg-boss: ${message}`));
    boss.on('warning', ({ message }) => this.logger.warn(`pg-boss: ${message}`));

    try {
      await boss.start();
    } catch (error) {
      await boss.stop({ graceful: false });
      throw errorCode(error) === INSUFFICIENT_PRIVILEGE
        ? new StartupError(
            `The job queue cannot use the schema ${schema}: ${String(error)}\nRun "migrate" as a role that may create it, and grant this role the use of its tables.`,
          )
        : new DatabaseUnavailable(error);
    }
    return {
      boss,
      schema,
      joined: {
        db: {
          // A word in pg-boss's SQL may be the name of an organisation's table too.
          executeSql: (text, values) =>
            withOrganisation('across', () =>
              fromKysely(this.database.query).executeSql(text, values),
            ),
        },
      },
    };
  }

  /** Applications that share a database, each in its schema, must not take each other's jobs. */
  async #schema(): Promise<string> {
    const { rows } = await sql<{ schema: string }>`
      select case current_schema() when 'public' then 'pgboss'
        else 'pgboss_' || left(md5(current_schema()), 8) end as schema`.execute(
      this.database.query,
    );
    return rows[0]?.schema ?? 'pgboss';
  }
}
