import { monitorEventLoopDelay, performance } from 'node:perf_hooks';
import type { Meter } from '@opentelemetry/api';
import { injectable, preDestroy } from 'inversify';
import { Gauges } from './gauges.js';

const RESOLUTION_MILLISECONDS = 20;

@injectable()
export class EventLoopGauges extends Gauges {
  readonly #delays = monitorEventLoopDelay({ resolution: RESOLUTION_MILLISECONDS });

  register(meter: Meter): void {
    this.#delays.enable();
    const p99 = meter.createObservableGauge('nodejs.eventloop.delay.p99', { unit: 's' });
    const max = meter.createObservableGauge('nodejs.eventloop.delay.max', { unit: 's' });
    const time = meter.createObservableCounter('nodejs.eventloop.time', { unit: 's' });
    meter.addBatchObservableCallback(
      (result) => {
        result.observe(p99, lateness(this.#delays.percentile(99)));
        result.observe(max, lateness(this.#delays.max));
        this.#delays.reset();
        const usage = performance.eventLoopUtilization();
        for (const state of ['active', 'idle'] as const)
          result.observe(time, usage[state] / 1000, { 'nodejs.eventloop.state': state });
      },
      [p99, max, time],
    );
  }

  @preDestroy()
  close(): void {
    this.#delays.disable();
  }
}

/** Node's figure includes the interval of its own timer. */
function lateness(nanoseconds: number): number {
  return Math.max(nanoseconds / 1e9 - RESOLUTION_MILLISECONDS / 1000, 0);
}
