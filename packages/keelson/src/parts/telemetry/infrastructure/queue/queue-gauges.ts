import { setTimeout as sleep } from 'node:timers/promises';
import type { Meter } from '@opentelemetry/api';
import { injectable } from 'inversify';
import { JobQueue, type JobCount } from '../../../jobs/application/job-queue.js';
import { JobRegistry } from '../../../jobs/infrastructure/job-registry.js';
import { Gauges } from '../gauges.js';

/** A stalled database must not cost the other metrics, which are then needed most. */
const PATIENCE_MILLISECONDS = 500;

@injectable()
export class QueueGauges extends Gauges {
  #counting: Promise<JobCount[] | undefined> | undefined;

  constructor(
    private readonly queue: JobQueue,
    private readonly registry: JobRegistry,
  ) {
    super();
  }

  register(meter: Meter): void {
    meter.createObservableGauge('job.queue.size').addCallback(async (result) => {
      const counts = await Promise.race([
        this.#count(),
        sleep(PATIENCE_MILLISECONDS, undefined, { ref: false }),
      ]);
      if (!counts) return;
      const known = (await this.registry.all()).map(({ name }) => name);
      const labelOf = (name: string): string => (known.includes(name) ? name : '_OTHER');
      // With zeros, or an emptied queue would keep its last value.
      for (const name of [...known, '_OTHER'])
        for (const state of ['waiting', 'running', 'failed']) {
          const rows = counts.filter((row) => labelOf(row.name) === name && row.state === state);
          result.observe(
            rows.reduce((sum, { count }) => sum + count, 0),
            { 'job.name': name, 'job.state': state },
          );
        }
    });
  }

  /** One query at a time, however often the metrics are asked for. */
  #count(): Promise<JobCount[] | undefined> {
    return (this.#counting ??= this.queue
      .count()
      .catch(() => undefined)
      .finally(() => (this.#counting = undefined)));
  }
}
