import { injectable } from 'inversify';
import { JobClock } from '../application/job-clock.js';
import { JobQueue } from '../application/job-queue.js';
import type { Job } from '../application/job.js';
import { Database } from '../../database/infrastructure/database.js';
import { CronSchedule } from './cron-schedule.js';
import { JobRegistry } from './job-registry.js';

interface Watched {
  readonly job: Job<unknown>;
  readonly schedule: CronSchedule;
  /** When this instance first saw it. */
  readonly seenAt: number;
  /** The last firing that this instance knows of. */
  firedAt?: number;
}

/** Enqueues scheduled jobs. Of several instances, the one that moves a schedule's row on does it. */
@injectable()
export class Scheduler {
  #watched: Watched[] | undefined;

  constructor(
    private readonly registry: JobRegistry,
    private readonly queue: JobQueue,
    private readonly database: Database,
    private readonly clock: JobClock,
  ) {}

  async fireDue(): Promise<void> {
    const jobs = await this.registry.all();
    const now = this.clock.now().getTime();
    this.#watched ??= jobs.flatMap((job) =>
      job.schedule
        ? { job, schedule: new CronSchedule(job.schedule, job.timeZone), seenAt: now }
        : [],
    );
    for (const each of this.#watched)
      if (each.firedAt === undefined || each.schedule.isDue(each.firedAt, now))
        each.firedAt = await this.database.run(() => this.#fireIfDue(each, now));
  }

  /** Gives the time of the last firing. Times that were missed while nothing ran fire as one. */
  async #fireIfDue(
    { job: { name, attempts, priority }, schedule, seenAt }: Watched,
    now: number,
  ): Promise<number> {
    const { query } = this.database;
    const fresh = { name, rule: schedule.rule, fired_at: now };
    // The update changes nothing, but locks the row and returns it.
    const stored = await query
      .insertInto('job_schedules')
      .values(fresh)
      .onConflict((conflict) => conflict.column('name').doUpdateSet({ name }))
      .returningAll()
      .executeTakeFirstOrThrow();

    // A new rule has missed nothing before it was deployed.
    const firedAt =
      stored.rule === schedule.rule ? stored.fired_at : Math.max(stored.fired_at, seenAt);
    const isDue = schedule.isDue(firedAt, now);
    const row = { ...fresh, fired_at: isDue ? now : firedAt };
    await query.updateTable('job_schedules').set(row).where('name', '=', name).execute();
    if (isDue)
      await this.queue.add({
        name,
        attempts,
        priority,
        payload: '{}',
        requestId: undefined,
        delaySeconds: 0,
      });
    return row.fired_at;
  }
}
