import { Container, injectable, preDestroy } from 'inversify';
import { Config, Logger, type BackgroundTask, type StartupTask } from '../../../index.js';
import { Gauges } from './gauges.js';
import type { Sdk } from './sdk.js';
import { readTelemetrySettings } from './telemetry-settings.js';

/** The life of the SDK. Other files import only its types, so nothing of it is loaded while it is off. */
@injectable()
export class Telemetry implements StartupTask, BackgroundTask {
  /** Undefined until the start-up tasks have run. */
  sdk: Sdk | undefined;
  #starting: Promise<void> | undefined;

  constructor(
    private readonly config: Config,
    private readonly logger: Logger,
    private readonly container: Container,
  ) {}

  async run(): Promise<void> {
    const settings = readTelemetrySettings(this.config);
    const { Sdk } = await import('./sdk.js');
    this.sdk ??= settings && new Sdk(settings, this.config, this.logger);
  }

  /** For a server or a worker. Any other command leaves the metrics' port to them. */
  start(): Promise<void> {
    return (this.#starting ??= this.#publish());
  }

  /** Requests and jobs are still ending, so the SDK stays until the services close. */
  async stop(): Promise<void> {}

  @preDestroy()
  async close(): Promise<void> {
    await this.sdk?.close();
  }

  async #publish(): Promise<void> {
    if (!this.sdk) return;
    for (const gauges of await this.container.getAllAsync(Gauges)) gauges.register(this.sdk.meter);
    await this.sdk.serveMetrics();
  }
}
