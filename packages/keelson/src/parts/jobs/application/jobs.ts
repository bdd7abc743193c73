import type { Job } from './job.js';

export type JobClass<Payload = unknown> = abstract new (...injected: never[]) => Job<Payload>;

/** When a job runs. By default, as soon as a worker is free. */
export interface EnqueueOptions {
  readonly delaySeconds?: number;
  /** In place of the class's. */
  readonly priority?: number;
}

/** A job without a payload needs none. */
export type EnqueueArguments<Payload> = undefined extends Payload
  ? [payload?: Payload, options?: EnqueueOptions]
  : [payload: Payload, options?: EnqueueOptions];

/** The queue, as a use case sees it. */
export abstract class Jobs {
  /** Stores a job, in the caller's transaction if there is one, and gives its id. */
  abstract enqueue<Payload>(
    job: JobClass<Payload>,
    ...rest: EnqueueArguments<NoInfer<Payload>>
  ): Promise<string>;
}
