import { injectable } from 'inversify';
import { Config, Logger, StartupTask } from '../../../index.js';
import { firingOf } from '../application/firing-of.js';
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
  /** A firing is due, and waits for the one before it. */
  isHeldUp?: boolean;
}

/** Enqueues scheduled jobs. Of several instances, the one that moves a schedule's row on does it. */
@injectable()
export class Scheduler extends StartupTask {
  #watched: Watched[] | undefined;

  constructor(
    private readonly registry: JobRegistry,
    private readonly queue: JobQueue,
    private readonly database: Database,
    private readonly clock: JobClock,
    private readonly config?: Config,
    private readonly logger?: Logger,
  ) {
    super();
  }

  /** A new schedule counts from the application's start. */
  async run(): Promise<void> {
    await this.#watch();
  }

  async fireDue(): Promise<void> {
    const watched = await this.#watch();
    const now = this.clock.now().getTime();
    for (const each of watched) {
      if (each.firedAt !== undefined && !each.schedule.isDue(each.firedAt, now)) continue;
      if (each.isHeldUp && (await this.queue.isBusy(each.job.name))) continue;
      each.firedAt = await this.database.run(() => this.#fireIfDue(each, now));
    }
  }

  async #watch(): Promise<Watched[]> {
    const jobs = await this.registry.all();
    const seenAt = this.clock.now().getTime();
    return (this.#watched ??= jobs.flatMap((job) =>
      job.schedule ? { job, schedule: new CronSchedule(job.schedule, job.timeZone), seenAt } : [],
    ));
  }

  async #mustWait(watched: Watched): Promise<boolean> {
    const { name, allowOverlap = !this.config?.get('jobs.serialSchedules') } = watched.job;
    watched.isHeldUp = !allowOverlap && (await this.queue.isBusy(name));
    if (watched.isHeldUp)
      this.logger?.warn(`The schedule of ${name} is due, and waits for its last run to end.`, {
        job: name,
      });
    return watched.isHeldUp;
  }

  /** Gives the time of the last firing. Times that were missed while nothing ran fire as one. */
  async #fireIfDue(watched: Watched, now: number): Promise<number> {
    const { job, schedule, seenAt } = watched;
    const { name } = job;
    const { query } = this.database;
    const fresh = { name, rule: schedule.rule, fired_at: seenAt };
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
    const isDue = schedule.isDue(firedAt, now) && !(await this.#mustWait(watched));
    const row = { ...fresh, fired_at: isDue ? now : firedAt };
    await query.updateTable('job_schedules').set(row).where('name', '=', name).execute();
    if (isDue) await this.queue.add(firingOf(job));
    return row.fired_at;
  }
}
