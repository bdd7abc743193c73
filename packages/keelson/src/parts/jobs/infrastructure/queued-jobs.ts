import { inspect } from 'node:util';
import { inject, injectable, optional } from 'inversify';
import { currentLocale } from '../../../exchange/current-locale.js';
import { Config, currentRequestId } from '../../../index.js';
import { currentActor } from '../../../logging/actor-scope.js';
import { currentOrganisationId } from '../../../logging/organisation-scope.js';
import { JobQueue } from '../application/job-queue.js';
import { Jobs, type EnqueueArguments, type JobClass } from '../application/jobs.js';
import { priorityMistake } from './job-mistakes.js';
import { JobObserver } from './job-observer.js';
import { writeOrigin } from './job-origin.js';
import { JobRegistry } from './job-registry.js';
import { encodePayload } from './payload.js';

const TEN_YEARS_SECONDS = 315_576_000;

@injectable()
export class QueuedJobs extends Jobs {
  constructor(
    private readonly registry: JobRegistry,
    private readonly queue: JobQueue,
    private readonly config: Config,
    @inject(JobObserver) @optional() private readonly observer?: JobObserver,
  ) {
    super();
  }

  async enqueue<Payload>(
    type: JobClass<Payload>,
    ...[payload, { delaySeconds = 0, priority, ...rest } = {}]: EnqueueArguments<Payload>
  ): Promise<string> {
    // First, since the caller may change the payload as soon as this call waits.
    const json = encodePayload(type.name, payload, this.config.get('jobs.payloadBytes'));
    const [unknown] = Object.keys(rest);
    if (unknown)
      throw new TypeError(
        `The job ${type.name} was not enqueued: there is no option "${unknown}". The options are delaySeconds and priority.`,
      );
    if (!(Number.isFinite(delaySeconds) && delaySeconds <= TEN_YEARS_SECONDS))
      throw new RangeError(
        `The job ${type.name} was not enqueued: delaySeconds is ${inspect(delaySeconds)}. Give seconds from now, up to ten years.`,
      );
    const mistake = priorityMistake(priority);
    if (mistake) throw new RangeError(`The job ${type.name} was not enqueued: ${mistake}`);

    const { formats, language, timeZone, userId } = currentLocale();
    const locale = formats.language ? { language, timeZone, userId } : undefined;
    const job = await this.registry.instanceOf(type);
    return this.queue.add({
      name: job.name,
      attempts: job.attempts,
      priority: priority ?? job.priority,
      payload: json,
      requestId: currentRequestId(),
      origin: writeOrigin({
        observed: this.observer?.origin(),
        locale,
        organisationId: currentOrganisationId(),
        userId: currentActor().userId,
      }),
      // A time that has just passed means now.
      delaySeconds: Math.max(delaySeconds, 0),
    });
  }
}
