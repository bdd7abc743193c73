import type { Container } from 'inversify';
import type { Config } from '#kernel';
import { JobObserver } from 'keelson/jobs';
import { readTelemetrySettings } from 'keelson/telemetry';
import { QueueGauges, TraceJobs } from 'keelson/telemetry/queue';
import { Gauges } from '../src/infrastructure/telemetry/gauges.js';

export function bindQueueTelemetry(container: Container, config: Config): void {
  if (!readTelemetrySettings(config)) return;
  container.bind(JobObserver).to(TraceJobs);
  container.bind(Gauges).to(QueueGauges);
}
