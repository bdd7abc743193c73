import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import * as api from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { setGlobalErrorHandler, W3CTraceContextPropagator } from '@opentelemetry/core';
import { PrometheusExporter } from '@opentelemetry/exporter-prometheus';
import type { MeterProvider } from '@opentelemetry/sdk-metrics';
import type { BasicTracerProvider } from '@opentelemetry/sdk-trace-base';
import { withLogFields, type Config, type Logger } from '../../../index.js';
import { listenForScrapes } from './metrics-server.js';
import { describeService, meterProvider, tracerProvider } from './providers.js';
import type { TelemetrySettings } from './telemetry-settings.js';
import { traceFetch } from './trace-fetch.js';

/** The time that the last export gets. With the collector down, the SDK would go on trying for eight seconds. */
const FLUSH_MILLISECONDS = 1000;
const WARNING_MILLISECONDS = 60_000;
/** The default buckets suit milliseconds. */
const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 60];

/** OpenTelemetry, set up. It is also made the global one, so that the application's own spans join in. */
export class Sdk {
  readonly api = api;
  readonly tracer: api.Tracer;
  readonly meter: api.Meter;
  readonly #traces: BasicTracerProvider | undefined;
  readonly #metrics: MeterProvider;
  readonly #prometheus: PrometheusExporter | undefined;
  readonly #globals: { disable(): void }[];
  #server: Server | undefined;
  #warnedAt = -Infinity;

  constructor(
    private readonly settings: TelemetrySettings,
    private readonly config: Config,
    private readonly logger: Logger,
  ) {
    const resource = describeService(config);
    if (settings.metricsPort !== null)
      this.#prometheus = new PrometheusExporter({ preventServerStart: true });
    const endpoint = settings.isExporting === false ? undefined : settings.endpoint;
    this.#traces = tracerProvider(resource, endpoint);
    this.#metrics = meterProvider(resource, endpoint, this.#prometheus ? [this.#prometheus] : []);
    this.tracer = (this.#traces ?? api.trace).getTracer('keelson');
    this.meter = this.#metrics.getMeter('keelson');

    // What a preloaded agent has registered stays, and is not ours to take away.
    this.#globals = [
      api.context.setGlobalContextManager(new AsyncLocalStorageContextManager()) && api.context,
      api.propagation.setGlobalPropagator(new W3CTraceContextPropagator()) && api.propagation,
      api.metrics.setGlobalMeterProvider(this.#metrics) && api.metrics,
      this.#traces && api.trace.setGlobalTracerProvider(this.#traces) && api.trace,
      traceFetch(this),
    ].flatMap((registered) => registered || []);
    setGlobalErrorHandler((error) => this.#warn(error));
  }

  durations(name: string): api.Histogram {
    return this.meter.createHistogram(name, {
      unit: 's',
      advice: { explicitBucketBoundaries: SECONDS },
    });
  }

  /** Begins a span in the trace that `headers` name, or in a new one. */
  continueTrace(
    headers: object,
    name: string,
    options: api.SpanOptions,
  ): { span: api.Span; context: api.Context; logFields: Record<string, string> } {
    const parent = api.propagation.extract(api.ROOT_CONTEXT, headers);
    const span = this.tracer.startSpan(name, options, parent);
    const { traceId } = span.spanContext();
    return {
      span,
      context: api.trace.setSpan(parent, span),
      logFields: api.isValidTraceId(traceId) ? { traceId } : {},
    };
  }

  /** Records only the error's kind. Its message may quote a value, and is in the log under the same trace id. */
  markFailed(span: api.Span, error: unknown): void {
    const type = typeof error === 'number' ? String(error) : Object(error).constructor?.name;
    span.setStatus({ code: api.SpanStatusCode.ERROR }).setAttribute('error.type', type ?? 'Error');
  }

  async serveMetrics(): Promise<void> {
    const [exporter, port] = [this.#prometheus, this.settings.metricsPort];
    if (!exporter || port === null) return;
    const host = this.config.get('telemetry.metricsHost').trim() || this.config.get('http.host');
    this.#server = await listenForScrapes(
      exporter.getMetricsRequestHandler.bind(exporter),
      host,
      port,
    );
    this.logger.info(
      `Serving /metrics on ${host}, port ${(this.#server.address() as AddressInfo).port}`,
    );
  }

  async close(): Promise<void> {
    this.#server?.close().closeAllConnections();
    const flushing = Promise.allSettled([this.#traces?.shutdown(), this.#metrics.shutdown()]);
    await Promise.race([flushing, sleep(FLUSH_MILLISECONDS, undefined, { ref: false })]);
    for (const registered of this.#globals) registered.disable();
  }

  #warn(error: unknown): void {
    if (performance.now() - this.#warnedAt < WARNING_MILLISECONDS) return;
    this.#warnedAt = performance.now();
    // The export runs in whichever request happened to end a batch.
    withLogFields({}, () =>
      this.logger.warn('Telemetry could not be exported, and is dropped meanwhile.', { error }),
    );
  }
}
