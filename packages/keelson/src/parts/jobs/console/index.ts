export { chooseFailedJobs } from './choose-failed-jobs.js';
export { DiscardJobsCommand } from './discard-jobs-command.js';
export { ListJobsCommand } from './list-jobs-command.js';
export { RetryJobsCommand } from './retry-jobs-command.js';
export { RunJobCommand } from './run-job-command.js';
export { WorkCommand } from './work-command.js';
