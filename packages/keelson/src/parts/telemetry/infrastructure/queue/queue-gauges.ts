import { setTimeout as sleep } from 'node:timers/promises';
import type { Meter } from '@opentelemetry/api';
import { injectable } from 'inversify';
import { JobQueue } from '../../../jobs/application/job-queue.js';
import { JobRegistry } from '../../../jobs/infrastructure/job-registry.js';
import { Gauges } from '../gauges.js';

/** A stalled database must not cost the other metrics, which are then needed most. */
const PATIENCE_MILLISECONDS = 500;

@injectable()
export class QueueGauges extends Gauges {
  constructor(
    private readonly queue: JobQueue,
    private readonly registry: JobRegistry,
  ) {
    super();
  }

  register(meter: Meter): void {
    const counts = impatient(() => this.queue.count());
    meter.createObservableGauge('job.queue.size').addCallback(async (result) => {
      for (const [name, rows] of await this.#byName(await counts()))
        for (const state of ['waiting', 'running', 'failed'])
          result.observe(
            rows.reduce((sum, row) => sum + (row.state === state ? row.count : 0), 0),
            { 'job.name': name, 'job.state': state },
          );
    });

    const backlog = impatient(() => this.queue.backlog());
    meter.createObservableGauge('job.queue.age', { unit: 's' }).addCallback(async (result) => {
      for (const [name, rows] of await this.#byName(await backlog()))
        result.observe(Math.max(0, ...rows.map(({ seconds }) => seconds)), { 'job.name': name });
    });
  }

  /** It has every name, or an emptied queue would keep its last value. */
  async #byName<Row extends { readonly name: string }>(
    rows: Row[] | undefined,
  ): Promise<[string, Row[]][]> {
    if (!rows) return [];
    const known = (await this.registry.all()).map(({ name }) => name);
    const labelOf = ({ name }: Row): string => (known.includes(name) ? name : '_OTHER');
    return [...known, '_OTHER'].map((name) => [name, rows.filter((row) => labelOf(row) === name)]);
  }
}

/** One query at a time, however often the metrics are asked for. A slow or failed one gives undefined. */
function impatient<T>(query: () => Promise<T>): () => Promise<T | undefined> {
  let running: Promise<T | undefined> | undefined;
  return () => {
    running ??= query()
      .catch(() => undefined)
      .finally(() => (running = undefined));
    return Promise.race([running, sleep(PATIENCE_MILLISECONDS, undefined, { ref: false })]);
  };
}
