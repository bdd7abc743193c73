import type { Container } from 'inversify';
import { BackgroundTask, StartupTask, type Application, type Config } from '#kernel';
import {
  EventLoopGauges,
  ObserveRequests,
  readTelemetrySettings,
  Telemetry,
} from 'keelson/telemetry';
import { Gauges } from '../src/infrastructure/telemetry/gauges.js';

export function bindTelemetry(container: Container, config: Config): void {
  if (!readTelemetrySettings(config)) return;
  container.bind(StartupTask).toService(Telemetry);
  container.bind(BackgroundTask).toService(Telemetry);
  container.bind(Gauges).to(EventLoopGauges);
}

export function observeRequests(app: Application, config: Config): void {
  if (readTelemetrySettings(config)) app.use(ObserveRequests);
}
