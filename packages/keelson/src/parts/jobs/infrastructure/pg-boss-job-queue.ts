import { injectable } from 'inversify';
import { sql } from 'kysely';
import type { JobAttempt } from 'pg-boss';
import { Config } from '../../../index.js';
import {
  JobQueue,
  type ClaimedJob,
  type DueName,
  type JobCount,
  type ListedJob,
  type NewJob,
} from '../application/job-queue.js';
import { Database } from '../../database/infrastructure/database.js';
import { BossConnection, type OpenBoss } from './boss-connection.js';
import { LOST_JOB } from './lost-job.js';

/** The payload stays text, since jsonb would reorder its keys and refuse a NUL. */
type Stored = Pick<NewJob, 'payload' | 'requestId' | 'origin'>;

/** By default pg-boss drops jobs that have waited or lain failed for some days, and restarts long ones. */
const KEEP_EVERYTHING = {
  retentionSeconds: 2 ** 31 - 1,
  deleteAfterSeconds: 0,
  expireInSeconds: 14 * 86_400,
};

const STATE = sql`case state when 'failed' then 'failed' when 'active' then 'running' else 'waiting' end`;

/** One pg-boss queue for each name. Every change goes through pg-boss; its job table is only read. */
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

  override async due(names: readonly string[]): Promise<DueName[]> {
    const { boss, schema } = await this.connection.open();
    const { rows } = await boss.getDb().executeSql(
      `select queue as name, priority from unnest($1::text[]) with ordinality as queues (queue, place), lateral (
        select priority from ${schema}.job where name = queue and state < 'active' and not blocked and start_after <= now()
          order by priority desc limit 1) as first
        order by priority desc, place`,
      [names.map(queueOf)],
    );
    return rows.map((row: DueName) => ({ ...row, name: nameOf(row.name) }));
  }

  async claim(name: string, limit: number, minPriority?: number): Promise<ClaimedJob[]> {
    const { boss } = await this.connection.open();
    const jobs = await boss.fetch<Stored>(queueOf(name), { batchSize: limit, minPriority });
    return jobs.map(({ id, retryCount, data }) => ({ ...data, id, name, attempt: retryCount + 1 }));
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

function attemptOf({ id, attempt }: ClaimedJob): JobAttempt {
  return { id, retryCount: attempt - 1 };
}

function byQueue<T extends { readonly name: string }>(jobs: readonly T[]): [string, T[]][] {
  const names = new Set(jobs.map(({ name }) => name));
  return [...names].map((name) => [queueOf(name), jobs.filter((job) => job.name === name)]);
}
