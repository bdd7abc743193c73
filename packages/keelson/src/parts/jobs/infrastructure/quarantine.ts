import type { ClaimedJob } from '../application/job-queue.js';

/**
 * When a worker dies, any of its jobs may be the cause. So a job that was lost takes its last try
 * alone, and only losing that try fails it.
 *
 * Jobs that were never lost give way for a limited time only, or one slow job would stop the queue.
 */
export class Quarantine {
  readonly #waiting: ClaimedJob[] = [];
  readonly #running = new Set<ClaimedJob>();
  #isolated: ClaimedJob | undefined;
  #changedAt = 0;

  constructor(private readonly patienceMilliseconds: number) {}

  get size(): number {
    return this.#waiting.length;
  }

  /** Whether the worker should claim nothing for now. */
  get holdsBackOthers(): boolean {
    return this.#isActive && performance.now() - this.#changedAt < this.patienceMilliseconds;
  }

  /** Takes a job that was lost. Gives true if it may start at once; otherwise `next` gives it later. */
  admit(job: ClaimedJob, isLastTry: boolean): boolean {
    if (!isLastTry && !this.#isActive) {
      this.#running.add(job);
      return true;
    }
    if (!this.#isActive) this.#changedAt = performance.now();
    this.#waiting.push(job);
    return false;
  }

  /** The job that may start now, while the worker runs so many. */
  next(runningCount: number): ClaimedJob | undefined {
    const mustWait = this.#running.size > 0 || (runningCount > 0 && this.holdsBackOthers);
    return mustWait ? undefined : this.#waiting[0];
  }

  /** Notes that the job from `next` starts. */
  isolate(job: ClaimedJob): void {
    this.#waiting.shift();
    this.#running.add((this.#isolated = job));
    this.#changedAt = performance.now();
  }

  /** Gives up the jobs that wait. */
  drain(): ClaimedJob[] {
    return this.#waiting.splice(0);
  }

  ended(job: ClaimedJob): void {
    this.#running.delete(job);
    if (job !== this.#isolated) return;
    this.#isolated = undefined;
    this.#changedAt = performance.now();
  }

  get #isActive(): boolean {
    return this.#waiting.length > 0 || this.#isolated !== undefined;
  }
}
