export { JobClock } from './job-clock.js';
export {
  JobQueue,
  type ClaimedJob,
  type JobCount,
  type ListedJob,
  type NewJob,
} from './job-queue.js';
export { JobWorker } from './job-worker.js';
export { Job, type JobContext } from './job.js';
export { Jobs, type EnqueueArguments, type EnqueueOptions, type JobClass } from './jobs.js';
export { PermanentFailure } from './permanent-failure.js';
