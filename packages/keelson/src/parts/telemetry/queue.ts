export { QueueGauges } from './infrastructure/queue/queue-gauges.js';
export { TraceJobs } from './infrastructure/queue/trace-jobs.js';
