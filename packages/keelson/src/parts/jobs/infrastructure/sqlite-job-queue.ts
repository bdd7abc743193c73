import { randomUUID } from 'node:crypto';
import { injectable } from 'inversify';
import { sql, type RawBuilder, type Updateable } from 'kysely';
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
import type { QueuedJobRow } from './job-tables.js';
import { CRASHED_JOB, LOST_JOB } from './lost-job.js';

@injectable()
export class SqliteJobQueue extends JobQueue {
  readonly #lostAfterSeconds: number;
  readonly #retriesLost: boolean;

  constructor(
    private readonly database: Database,
    config: Config,
  ) {
    super();
    this.#lostAfterSeconds = config.get('jobs.lostAfterSeconds');
    this.#retriesLost = config.get('jobs.retryLost');
  }

  async add(job: NewJob): Promise<string> {
    const { name, payload, requestId, origin, delaySeconds, attempts, priority } = job;
    const id = randomUUID();
    await this.#wipeDeletedBytes();
    await this.database.query
      .insertInto('queued_jobs')
      .values({
        id,
        name,
        payload,
        request_id: requestId,
        origin,
        priority,
        state: 'waiting',
        attempts: 0,
        attempt_limit: attempts,
        due_at: inSeconds(delaySeconds),
      })
      .execute();
    return id;
  }

  async dueAmong(names: readonly string[]): Promise<string[]> {
    return (await this.due(names)).map(({ name }) => name);
  }

  override async due(names: readonly string[]): Promise<DueName[]> {
    await this.#takeBackLost();
    const isDue = sql`state = 'waiting' and name = value and due_at <= ${Date.now()}`;
    const { rows } = await sql<DueName>`
      select value as name, (select priority from queued_jobs where ${isDue} order by priority desc limit 1) as priority
        from json_each(${JSON.stringify(names)}) where exists (select 1 from queued_jobs where ${isDue})
        order by 2 desc, key`.execute(this.database.query);
    return rows;
  }

  async claim(name: string, limit: number, minPriority?: number): Promise<ClaimedJob[]> {
    await this.#wipeDeletedBytes();
    const { query } = this.database;
    const next = query
      .selectFrom('queued_jobs')
      .select('id')
      .where(({ and }) => and({ state: 'waiting', name }))
      .where('due_at', '<=', Date.now())
      .$if(minPriority !== undefined, (due) => due.where('priority', '>=', minPriority ?? 0))
      .orderBy('priority', 'desc')
      .orderBy('due_at')
      .limit(limit);
    const rows = await query
      .updateTable('queued_jobs')
      .set({
        state: 'running',
        attempts: sql`attempts + 1`,
        // Losing this try does not end the job, since another job may be what kills the worker.
        attempt_limit: sql`iif(${this.#retriesLost} or instr(error, ${LOST_JOB}), max(attempt_limit, attempts + 2), attempt_limit)`,
        due_at: inSeconds(this.#lostAfterSeconds),
      })
      .where('id', 'in', next)
      .returningAll()
      .execute();
    return rows.map((row) => ({
      id: row.id,
      name,
      payload: row.payload ?? undefined,
      requestId: row.request_id ?? undefined,
      origin: row.origin ?? undefined,
      attempt: row.attempts,
      wasLost: row.error?.startsWith(LOST_JOB),
    }));
  }

  async renew(jobs: readonly ClaimedJob[]): Promise<void> {
    await this.database.run(async () => {
      for (const job of jobs)
        await this.#changeClaimed(job, { due_at: inSeconds(this.#lostAfterSeconds) });
    });
  }

  async complete(jobs: readonly ClaimedJob[]): Promise<void> {
    await this.database.query.deleteFrom('queued_jobs').where('id', 'in', idsOf(jobs)).execute();
  }

  postpone(job: ClaimedJob, error: string, seconds: number): Promise<void> {
    return this.#changeClaimed(job, { state: 'waiting', error, due_at: inSeconds(seconds) });
  }

  fail(job: ClaimedJob, error: string): Promise<void> {
    return this.#changeClaimed(job, { state: 'failed', error });
  }

  list({ failedOnly = false } = {}): Promise<ListedJob[]> {
    return this.database.query
      .selectFrom('queued_jobs')
      .select(['id', 'name', 'state', 'attempts', 'error'])
      .$if(failedOnly, (query) => query.where('state', '=', 'failed'))
      .orderBy(sql`rowid`)
      .execute();
  }

  count(): Promise<JobCount[]> {
    return this.database.query
      .selectFrom('queued_jobs')
      .select(['name', 'state', sql<number>`count(*)`.as('count')])
      .groupBy(['state', 'name'])
      .execute();
  }

  async retry(jobs: readonly ListedJob[]): Promise<void> {
    await this.database.query
      .updateTable('queued_jobs')
      .set({ state: 'waiting', attempt_limit: sql`attempts + 1`, due_at: Date.now() })
      .where('state', '=', 'failed')
      .where('id', 'in', idsOf(jobs))
      .execute();
  }

  async discard(jobs: readonly ListedJob[]): Promise<void> {
    await this.#wipeDeletedBytes();
    await this.database.query.deleteFrom('queued_jobs').where('id', 'in', idsOf(jobs)).execute();
  }

  async bringForward(seconds: number): Promise<void> {
    await this.database.query
      .updateTable('queued_jobs')
      .set({ due_at: sql`due_at - ${Math.round(seconds * 1000)}` })
      .where('state', '=', 'waiting')
      .execute();
  }

  override markLastTry(job: ClaimedJob): Promise<void> {
    return this.#changeClaimed(job, { attempt_limit: job.attempt });
  }

  override async takeCrashed(): Promise<LostJob[]> {
    const { query } = this.database;
    const isCrashed = sql<boolean>`state = 'failed' and error = ${LOST_JOB}`;
    if (!(await this.#hasAny(isCrashed))) return [];
    return query
      .updateTable('queued_jobs')
      .set({ error: CRASHED_JOB })
      .where(isCrashed)
      .returning(['id', 'name', 'attempts as attempt'])
      .execute();
  }

  override async backlog(): Promise<Backlog[]> {
    const now = Date.now();
    const { rows } = await sql<Backlog>`
      select name, count(*) as count, (${now} - min(due_at)) / 1000.0 as seconds from queued_jobs
        where state = 'waiting' and due_at <= ${now} group by name`.execute(this.database.query);
    return rows;
  }

  override isBusy(name: string): Promise<boolean> {
    return this.#hasAny(sql`state in ('running', 'waiting') and name = ${name}
      and (attempts > 0 or due_at <= ${Date.now()})`);
  }

  /** A change looks first, so that an idle worker never takes the write lock. */
  async #hasAny(condition: RawBuilder<boolean>): Promise<boolean> {
    const some = this.database.query
      .selectFrom('queued_jobs')
      .select('id')
      .where(condition)
      .limit(1);
    return (await some.executeTakeFirst()) !== undefined;
  }

  async #changeClaimed(
    { id, attempt }: ClaimedJob,
    change: Updateable<QueuedJobRow>,
  ): Promise<void> {
    await this.database.query
      .updateTable('queued_jobs')
      .set(change)
      .where(({ and }) => and({ id, state: 'running', attempts: attempt }))
      .execute();
  }

  async #takeBackLost(): Promise<void> {
    const { query } = this.database;
    const isLost = sql<boolean>`state = 'running' and due_at <= ${Date.now()}`;
    if (!(await this.#hasAny(isLost))) return;
    await query
      .updateTable('queued_jobs')
      .set({ state: sql`iif(attempts < attempt_limit, 'waiting', 'failed')`, error: LOST_JOB })
      .where(isLost)
      .execute();
  }

  /** A payload may hold a secret, which SQLite would leave in the file's free pages. */
  async #wipeDeletedBytes(): Promise<void> {
    await sql`pragma secure_delete = on`.execute(this.database.query);
  }
}

function inSeconds(seconds: number): number {
  return Date.now() + Math.round(seconds * 1000);
}

/** One parameter, however many there are. */
function idsOf(jobs: readonly { readonly id: string }[]): RawBuilder<string> {
  return sql`(select value from json_each(${JSON.stringify(jobs.map(({ id }) => id))}))`;
}
