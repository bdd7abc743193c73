import type { Logger } from '../../../index.js';
import type { JobQueue } from '../application/job-queue.js';
import { CRASHED_JOB } from './lost-job.js';

const INTERVAL_MILLISECONDS = 5000;

/** Logs what no job's own try can: that it has killed its worker, or that nobody gets to it. */
export class QueueWatch {
  #behind = new Set<string>();
  #checkedAt = -Infinity;

  constructor(
    private readonly queue: JobQueue,
    private readonly logger: Logger,
    private readonly backlogSeconds: number,
  ) {}

  async checkIfDue(): Promise<void> {
    const interval = Math.min(INTERVAL_MILLISECONDS, this.backlogSeconds * 1000);
    if (performance.now() - this.#checkedAt < interval) return;
    this.#checkedAt = performance.now();

    for (const { id: jobId, name, attempt } of await this.queue.takeCrashed())
      this.logger.error(`The job ${name} has failed for good.`, {
        jobId,
        job: name,
        attempt,
        error: CRASHED_JOB,
      });
    await this.#checkBacklog();
  }

  /** A backlog is logged when it has grown old, and when it has gone. */
  async #checkBacklog(): Promise<void> {
    const behind = (await this.queue.backlog()).filter(
      ({ name, seconds }) => seconds > this.backlogSeconds || this.#behind.has(name),
    );
    const names = new Set<string>();
    for (const { name, count, seconds } of behind) {
      // Half the limit, so that a backlog near it is not logged again and again.
      if (seconds > this.backlogSeconds / 2) names.add(name);
      if (!this.#behind.has(name))
        this.logger.warn(
          `The job ${name} is behind: ${count} due, the oldest for ${Math.round(seconds)} s.`,
          { job: name, count, seconds },
        );
    }
    for (const name of this.#behind)
      if (!names.has(name)) this.logger.info(`The job ${name} has caught up.`, { job: name });
    this.#behind = names;
  }
}
