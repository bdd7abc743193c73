import type { Meter } from '@opentelemetry/api';

/** Values that are read whenever metrics are collected. Add some with one more binding. */
export abstract class Gauges {
  abstract register(meter: Meter): void;
}
