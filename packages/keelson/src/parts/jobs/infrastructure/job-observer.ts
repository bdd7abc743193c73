import type { ClaimedJob } from '../application/job-queue.js';
import type { Outcome } from './job-runner.js';

/** Follows jobs from where they are enqueued to where they run. Nothing is bound to it by default. */
export abstract class JobObserver {
  abstract workerStarting(): Promise<void>;
  /** Text about the present work, to be stored with a job as its `origin`. */
  abstract origin(): string | undefined;
  /** `run` takes further fields for the job's log lines. */
  abstract observe(job: ClaimedJob, run: (logFields: object) => Promise<Outcome>): Promise<Outcome>;
}
