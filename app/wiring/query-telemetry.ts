import type { Container } from 'inversify';
import type { Config } from '#kernel';
import { QueryObserver } from 'keelson/database';
import { readTelemetrySettings } from 'keelson/telemetry';
import { PoolGauges, TraceQueries } from 'keelson/telemetry/queries';
import { Gauges } from '../src/infrastructure/telemetry/gauges.js';

export function bindQueryTelemetry(container: Container, config: Config): void {
  if (!readTelemetrySettings(config)) return;
  container.bind(QueryObserver).to(TraceQueries);
  container.bind(Gauges).to(PoolGauges);
}
