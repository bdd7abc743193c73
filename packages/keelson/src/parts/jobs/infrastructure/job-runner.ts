import { inspect } from 'node:util';
import { inject, injectable, optional } from 'inversify';
import { withLocale } from '../../../exchange/current-locale.js';
import { Logger, withLogFields } from '../../../index.js';
import { LocaleSource } from '../../../locale/locale-source.js';
import { withActor } from '../../../logging/actor-scope.js';
import { withOrganisation } from '../../../logging/organisation-scope.js';
import { JobQueue, type ClaimedJob } from '../application/job-queue.js';
import type { Job } from '../application/job.js';
import { PermanentFailure } from '../application/permanent-failure.js';
import { JobObserver } from './job-observer.js';
import { readOrigin } from './job-origin.js';
import { JobRegistry } from './job-registry.js';

const LONGEST_WAIT_SECONDS = 86_400;

export type Outcome =
  | { readonly claimed: ClaimedJob; readonly result: 'done' }
  | { readonly claimed: ClaimedJob; readonly result: 'failed'; readonly error: unknown }
  | {
      readonly claimed: ClaimedJob;
      readonly result: 'postponed';
      readonly error: unknown;
      readonly seconds: number;
    };

/** Runs one try of a job, and decides what follows from it. */
@injectable()
export class JobRunner {
  constructor(
    private readonly registry: JobRegistry,
    private readonly queue: JobQueue,
    private readonly logger: Logger,
    @inject(JobObserver) @optional() private readonly observer?: JobObserver,
    @inject(LocaleSource) @optional() private readonly locales?: LocaleSource,
  ) {}

  /** A job's error is part of the outcome. Aborting the controller ends the wait for the job. */
  run(claimed: ClaimedJob, shutdown = new AbortController()): Promise<Outcome> {
    const { observed, locale: asked, organisationId, userId } = readOrigin(claimed.origin);
    const locale = this.locales?.get(asked, asked?.userId);
    const run = (logFields: object): Promise<Outcome> => {
      const work = (): Promise<Outcome> => this.#run(claimed, shutdown, logFields);
      return locale ? withLocale(locale, work) : work();
    };
    // Also without one, so that a job never has the organisation or the user of whoever runs it.
    return withOrganisation(organisationId, () =>
      withActor(
        { userId, job: claimed.name },
        () => this.observer?.observe({ ...claimed, origin: observed }, run) ?? run({}),
      ),
    );
  }

  /** Doing it again after an error is harmless. */
  async record(outcomes: readonly Outcome[]): Promise<void> {
    const done = outcomes.filter(({ result }) => result === 'done').map(({ claimed }) => claimed);
    if (done.length > 0) await this.queue.complete(done);
    for (const outcome of outcomes) {
      if (outcome.result === 'failed')
        await this.queue.fail(outcome.claimed, describe(outcome.error));
      if (outcome.result === 'postponed')
        await this.queue.postpone(outcome.claimed, describe(outcome.error), outcome.seconds);
    }
  }

  async #run(claimed: ClaimedJob, shutdown: AbortController, logFields: object): Promise<Outcome> {
    const { id: jobId, name, requestId, attempt } = claimed;
    const job = (await this.registry.all()).find((each) => each.name === name)!;
    return withLogFields({ requestId, jobId, job: name, ...logFields }, async () => {
      const start = performance.now();
      try {
        await runInTime(job, claimed, shutdown);
        this.logger.info(`The job ${name} is done.`, {
          attempt,
          durationMs: Math.round(performance.now() - start),
        });
        return { claimed, result: 'done' };
      } catch (error) {
        return this.#afterFailure(job, claimed, error, shutdown.signal.aborted);
      }
    });
  }

  #afterFailure(
    job: Job<unknown>,
    claimed: ClaimedJob,
    error: unknown,
    wasAborted: boolean,
  ): Outcome {
    const { name, attempt } = claimed;
    // A shutdown is not the job's fault, so it is never the last try.
    if (error instanceof PermanentFailure || (attempt >= job.attempts && !wasAborted)) {
      this.logger.error(`The job ${name} has failed for good.`, { attempt, error });
      return { claimed, result: 'failed', error };
    }
    const doubled = job.retrySeconds * 2 ** Math.min(attempt - 1, 32);
    const seconds = wasAborted
      ? 0
      : Math.min(doubled, Math.max(LONGEST_WAIT_SECONDS, job.retrySeconds));
    this.logger.warn(`The job ${name} will be tried again in ${seconds} s.`, { attempt, error });
    return { claimed, result: 'postponed', error, seconds };
  }
}

async function runInTime(
  job: Job<unknown>,
  { id, attempt, payload }: ClaimedJob,
  controller: AbortController,
): Promise<void> {
  const { signal } = controller;
  // The try may still be going on, so no second one is started beside it.
  const timer = setTimeout(
    () =>
      controller.abort(
        new PermanentFailure(`It did not end within ${job.timeoutSeconds} s (timeoutSeconds).`),
      ),
    job.timeoutSeconds * 1000,
  );
  try {
    signal.throwIfAborted();
    await new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      const running = job.run(payload === undefined ? undefined : JSON.parse(payload), {
        id,
        attempt,
        signal,
      });
      Promise.resolve(running).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
  }
}

/** Text that either engine can store, whatever was thrown. */
function describe(error: unknown): string {
  const message: unknown = Reflect.get(Object(error), 'message') || error;
  const text = typeof message === 'string' ? message : inspect(message);
  return text.slice(0, 2000).replaceAll('\0', '\\0').toWellFormed();
}
