import { OTLPMetricExporter } from '@opentelemetry/exporter-metrics-otlp-proto';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-proto';
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
  type Resource,
} from '@opentelemetry/resources';
import {
  MeterProvider,
  PeriodicExportingMetricReader,
  type IMetricReader,
} from '@opentelemetry/sdk-metrics';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import type { Config } from '../../../index.js';
import { OrganisationAttribute } from './organisation-attribute.js';
import { urlFor } from './signal-variables.js';

/** Only the environment is asked. Other detectors would call a cloud's metadata address. */
export function describeService(config: Config): Resource {
  const own = resourceFromAttributes({
    'service.name': config.get('app.name'),
    // Without it, the counters of two replicas would be taken for one.
    'service.instance.id': crypto.randomUUID(),
    'deployment.environment.name': config.environment,
  });
  return defaultResource()
    .merge(own)
    .merge(detectResources({ detectors: [envDetector] }));
}

export function tracerProvider(
  resource: Resource,
  endpoint: string | undefined,
): BasicTracerProvider | undefined {
  const url = endpoint !== undefined && urlFor('traces', endpoint);
  if (!url) return undefined;
  return new BasicTracerProvider({
    resource,
    spanProcessors: [
      new OrganisationAttribute(),
      new BatchSpanProcessor(new OTLPTraceExporter({ url })),
    ],
  });
}

export function meterProvider(
  resource: Resource,
  endpoint: string | undefined,
  others: IMetricReader[],
): MeterProvider {
  const url = endpoint !== undefined && urlFor('metrics', endpoint);
  if (!url) return new MeterProvider({ resource, readers: others });
  const exportIntervalMillis = Number(process.env.OTEL_METRIC_EXPORT_INTERVAL) || 60_000;
  const reader = new PeriodicExportingMetricReader({
    exporter: new OTLPMetricExporter({ url }),
    exportIntervalMillis,
    exportTimeoutMillis: Math.min(exportIntervalMillis, 30_000),
  });
  return new MeterProvider({ resource, readers: [reader, ...others] });
}
