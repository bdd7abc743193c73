import type { NewJob } from './job-queue.js';
import type { Job } from './job.js';

/** What is queued for one run of a scheduled job. */
export function firingOf({ name, attempts, priority }: Job<unknown>): NewJob {
  return { name, attempts, priority, payload: '{}', requestId: undefined, delaySeconds: 0 };
}
