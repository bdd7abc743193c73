import type { Histogram } from '@opentelemetry/api';
import { injectable } from 'inversify';
import type { ClaimedJob } from '../../../jobs/application/job-queue.js';
import { JobObserver } from '../../../jobs/infrastructure/job-observer.js';
import type { Outcome } from '../../../jobs/infrastructure/job-runner.js';
import { Telemetry } from '../telemetry.js';

/** Each try of a job is a span in the trace of the work that enqueued it. */
@injectable()
export class TraceJobs extends JobObserver {
  #durations: Histogram | undefined;

  constructor(private readonly telemetry: Telemetry) {
    super();
  }

  workerStarting(): Promise<void> {
    return this.telemetry.start();
  }

  origin(): string | undefined {
    const api = this.telemetry.sdk?.api;
    const headers: { traceparent?: string; tracestate?: string } = {};
    api?.propagation.inject(api.context.active(), headers);
    const { traceparent, tracestate } = headers;
    return traceparent && JSON.stringify({ traceparent, tracestate });
  }

  async observe(
    { id, name, attempt, origin = '{}' }: ClaimedJob,
    run: (logFields: object) => Promise<Outcome>,
  ): Promise<Outcome> {
    const { sdk } = this.telemetry;
    if (!sdk) return run({});
    const start = performance.now();
    const { span, context, logFields } = sdk.continueTrace(JSON.parse(origin) as object, name, {
      kind: sdk.api.SpanKind.CONSUMER,
      attributes: { 'job.name': name, 'job.id': id, 'job.attempt': attempt },
    });

    const outcome = await sdk.api.context.with(context, () => run(logFields));
    if (outcome.result !== 'done') sdk.markFailed(span, outcome.error);
    span.end();
    (this.#durations ??= sdk.durations('job.duration')).record((performance.now() - start) / 1000, {
      'job.name': name,
      'job.result': outcome.result,
    });
    return outcome;
  }
}
