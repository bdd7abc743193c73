import { injectable } from 'inversify';
import { sql } from 'kysely';
import type { JobAttempt } from 'pg-boss';
import { Config } from '../../../index.js';
import {
  JobQueue,
  type Backlog,
  type ClaimedJob,
  type DueName,
  type JobCount,
  type ListedJob,
  type LostJob,
  type NewJob,
} from '../application/job-queue.js';
import { Database } from '../../database/infrastructure/database.js';
import { BossConnection, type OpenBoss } from './boss-connection.js';
import { CRASHED_JOB, LOST_JOB } from './lost-job.js';

/** The payload stays text, since jsonb would reorder its keys and refuse a NUL. */
type Stored = Pick<NewJob, 'payload' | 'requestId' | 'origin'>;

/** By default pg-boss drops jobs that have waited or lain failed for some days, and restarts long ones. */
const KEEP_EVERYTHING = {
  retentionSeconds: 2 ** 31 - 1,
  deleteAfterSeconds: 0,
  expireInSeconds: 14 * 86_400,
};

const STATE = sql`case state when 'failed' then 'failed' when 'active' then 'running' else 'waiting' end`;

/** One pg-boss queue for each name. Only pg-boss changes a job's state; its API cannot amend a running or failed job. */
@injectable()
export class PgBossJobQueue extends JobQueue {
  readonly #created = new Set<string>();

  constructor(
    private readonly connection: BossConnection,
    private readonly database: Database,
    private readonly config: Config,
  ) {
    super();
  }

  async add(job: NewJob): Promise<string> {
    const { name, payload, requestId, origin, delaySeconds, attempts, priority = 0 } = job;
    const { boss, joined } = await this.connection.open();
    if (!this.#created.has(name)) await boss.createQueue(queueOf(name));
    this.#created.add(name);

    const id = await boss.send(queueOf(name), { payload, requestId, origin } satisfies Stored, {
      ...KEEP_EVERYTHING,
      ...joined,
      priority,
      startAfter: delaySeconds.toFixed(3),
      retryLimit: attempts - 1,
      heartbeatSeconds: this.config.get('jobs.lostAfterSeconds'),
    });
    if (!id) throw new Error(`pg-boss did not store the job ${name}.`);
    return id;
  }

  async dueAmong(names: readonly string[]): Promise<string[]> {
    return (await this.due(names)).map(({ name }) => name);
  }

  override due(names: readonly string[]): Promise<DueName[]> {
    return this.#query(
      (table) => `select queue as name, priority
        from unnest($1::text[]) with ordinality as queues (queue, place), lateral (
          select priority from ${table} where name = queue and state < 'active' and not blocked and start_after <= now()
            order by priority desc limit 1) as first
        order by priority desc, place`,
      [names.map(queueOf)],
    );
  }

  async claim(name: string, limit: number, minPriority?: number): Promise<ClaimedJob[]> {
    const { boss } = await this.connection.open();
    const jobs = await boss.fetch<Stored>(queueOf(name), {
      batchSize: limit,
      minPriority,
      includeMetadata: true,
    });
    // Losing this try does not end the job, since another job may be what kills the worker.
    const atLimit = jobs
      .filter(({ retryCount, retryLimit }) => retryCount >= retryLimit)
      .filter(({ output }) => this.config.get('jobs.retryLost') || wasLost(output));
    if (atLimit.length > 0) await this.#setSpareTries(name, atLimit, 1);

    return jobs.map(({ id, retryCount, data, output }) => ({
      ...data,
      id,
      name,
      attempt: retryCount + 1,
      wasLost: wasLost(output),
    }));
  }

  async renew(jobs: readonly ClaimedJob[]): Promise<void> {
    const { boss } = await this.connection.open();
    for (const [queue, some] of byQueue(jobs)) await boss.touch(queue, some.map(attemptOf));
  }

  complete(jobs: readonly ClaimedJob[]): Promise<void> {
    return this.#delete(jobs);
  }

  postpone(job: ClaimedJob, error: string, seconds: number): Promise<void> {
    return this.#endTry(job, error, async ({ boss, joined }, queue) => {
      // The worker decides whether there is another try, also past the stored limit.
      await boss.retry(queue, job.id, joined);
      await boss.update(queue, undefined, {
        ...joined,
        id: job.id,
        startAfter: seconds.toFixed(3),
      });
    });
  }

  fail(job: ClaimedJob, error: string): Promise<void> {
    return this.#endTry(job, error, async ({ boss, joined }, queue) => {
      // pg-boss fails a job for good only once it has no tries left.
      await boss.update(queue, undefined, { ...joined, id: job.id, retryLimit: job.attempt - 1 });
      await boss.fail(queue, job.id, { error }, joined);
    });
  }

  async list({ failedOnly = false } = {}): Promise<ListedJob[]> {
    const { schema } = await this.connection.open();
    const { rows } = await sql<ListedJob>`
      select id, name,
          ${STATE} as state,
          case when started_on is null then 0 else retry_count + 1 end as attempts,
          case when output is not null then coalesce(output ->> 'error', ${LOST_JOB}) end as error
        from ${sql.id(schema, 'job')}
        where state = 'failed' or (state <= 'active' and not ${failedOnly})
        order by created_on`.execute(this.database.query);
    return rows.map((row) => ({ ...row, name: nameOf(row.name) }));
  }

  async count(): Promise<JobCount[]> {
    const { schema } = await this.connection.open();
    const { rows } = await sql<JobCount>`
      select name, ${STATE} as state, count(*) as count from ${sql.id(schema, 'job')}
        where state = 'failed' or state <= 'active' group by 1, 2`.execute(this.database.query);
    return rows.map((row) => ({ ...row, name: nameOf(row.name) }));
  }

  async retry(jobs: readonly ListedJob[]): Promise<void> {
    const { boss } = await this.connection.open();
    for (const [queue, some] of byQueue(jobs))
      await boss.retry(
        queue,
        some.map(({ id }) => id),
      );
  }

  discard(jobs: readonly ListedJob[]): Promise<void> {
    return this.#delete(jobs);
  }

  async bringForward(seconds: number): Promise<void> {
    const { boss, schema } = await this.connection.open();
    const { rows } = await sql<{ id: string; name: string; startAfter: Date }>`
      select id, name, start_after - make_interval(secs => ${seconds}) as "startAfter"
        from ${sql.id(schema, 'job')} where state < 'active'`.execute(this.database.query);
    for (const { name, ...change } of rows) await boss.update(name, undefined, change);
  }

  override markLastTry(job: ClaimedJob): Promise<void> {
    return this.#setSpareTries(job.name, [attemptOf(job)], 0);
  }

  override takeCrashed(): Promise<LostJob[]> {
    return this.#query(
      (table) => `update ${table} set output = jsonb_build_object('error', $1::text)
        where state = 'failed' and output ->> 'error' is null returning id, name, retry_count + 1 as attempt`,
      [CRASHED_JOB],
    );
  }

  override backlog(): Promise<Backlog[]> {
    return this.#query(
      (
        table,
      ) => `select name, count(*)::int as count, extract(epoch from now() - min(start_after))::float as seconds
        from ${table} where state < 'active' and not blocked and start_after <= now() group by name`,
    );
  }

  override async isBusy(name: string): Promise<boolean> {
    const { schema } = await this.connection.open();
    const { rows } = await sql`select from ${sql.id(schema, 'job')}
      where name = ${queueOf(name)} and state <= 'active' and (state > 'created' or start_after <= now())
      limit 1`.execute(this.database.query);
    return rows.length > 0;
  }

  async #setSpareTries(name: string, tries: readonly JobAttempt[], spare: number): Promise<void> {
    await this.#query(
      (table) => `update ${table} set retry_limit = retry_count + $2
        where name = $1 and state = 'active' and (id, retry_count) in (select * from unnest($3::uuid[], $4::int[]))`,
      [queueOf(name), spare, tries.map(({ id }) => id), tries.map(({ retryCount }) => retryCount)],
    );
  }

  /** Queries the job table on pg-boss's own connections. A row's `name` is turned into the job's. */
  async #query<Row extends { readonly name: string }>(
    text: (table: string) => string,
    values: unknown[] = [],
  ): Promise<Row[]> {
    const { boss, schema } = await this.connection.open();
    const { rows } = await boss.getDb().executeSql(text(`${schema}.job`), values);
    return rows.map((row: Row) => ({ ...row, name: nameOf(row.name) }));
  }

  async #delete(jobs: readonly (ClaimedJob | ListedJob)[]): Promise<void> {
    const { boss } = await this.connection.open();
    for (const [queue, some] of byQueue(jobs))
      await boss.deleteJob(
        queue,
        some.map(({ id }) => id),
      );
  }

  /** One transaction, so that no worker takes the job between the steps. */
  async #endTry(
    job: ClaimedJob,
    error: string,
    decide: (opened: OpenBoss, queue: string) => Promise<void>,
  ): Promise<void> {
    const [opened, queue] = [await this.connection.open(), queueOf(job.name)];
    await this.database.run(async () => {
      const { affected } = await opened.boss.fail(queue, attemptOf(job), { error }, opened.joined);
      if (affected > 0) await decide(opened, queue);
    });
  }
}

/** A queue's name may hold a slash and no colon; a job's, the reverse. */
function queueOf(name: string): string {
  return name.replaceAll(':', '/');
}

function nameOf(queue: string): string {
  return queue.replaceAll('/', ':');
}

/** pg-boss's own output for a lost try has no `error`. */
function wasLost(output: object | null): boolean {
  return output ? String(Reflect.get(output, 'error') ?? LOST_JOB).startsWith(LOST_JOB) : false;
}

function attemptOf({ id, attempt }: ClaimedJob): JobAttempt {
  return { id, retryCount: attempt - 1 };
}

function byQueue<T extends { readonly name: string }>(jobs: readonly T[]): [string, T[]][] {
  const names = new Set(jobs.map(({ name }) => name));
  return [...names].map((name) => [queueOf(name), jobs.filter((job) => job.name === name)]);
}
