/** What a job knows about the try that it is in. */
export interface JobContext {
  /** The same in every try, so it serves as an idempotency key. */
  readonly id: string;
  /** 1 in the first try. */
  readonly attempt: number;
  /** Aborted when the job's time is up, or the shutdown's. */
  readonly signal: AbortSignal;
}

/** Work outside a request. Add one with one more binding. It may run twice, so make that harmless. */
export abstract class Job<Payload = void> {
  /** Stored with each queued job, so keep it when you rename the class. */
  abstract readonly name: string;
  /** Of the jobs that are due, those with the highest go first. It may be negative. */
  readonly priority: number = 0;
  readonly attempts: number = 3;
  /** The wait after the first failure. Each further one is twice as long. */
  readonly retrySeconds: number = 10;
  /** A try that takes longer fails the job for good. */
  readonly timeoutSeconds: number = 3600;
  /** A cron expression, such as `0 3 * * *`. */
  readonly schedule?: string;
  readonly timeZone: string = 'UTC';
  /** Whether a firing may run beside the one before it. By default, `jobs.serialSchedules` decides. */
  readonly allowOverlap?: boolean;

  abstract run(payload: Payload, context: JobContext): Promise<void> | void;

  /** `jobs:discard` calls it before it deletes these jobs, to remove what is kept for them elsewhere. */
  discarded?(ids: readonly string[]): Promise<void>;
}
