import { StartupError, type Config } from '../../../index.js';

export interface TelemetrySettings {
  /** Without a trailing slash. Empty if nothing is exported. */
  readonly endpoint: string;
  readonly metricsPort: number | null;
}

/** Undefined while telemetry is off. A test has it only if it asks for it itself. */
export function readTelemetrySettings(config: Config): TelemetrySettings | undefined {
  const counts = (key: 'telemetry.endpoint' | 'telemetry.metricsPort'): boolean =>
    !config.scratchDirectory || config.isOverridden(key);
  const endpoint = counts('telemetry.endpoint')
    ? config.get('telemetry.endpoint').trim().replace(/\/+$/, '')
    : '';
  const metricsPort = counts('telemetry.metricsPort') ? config.get('telemetry.metricsPort') : null;
  if (config.get('telemetry.disabled') || (!endpoint && metricsPort === null)) return undefined;

  if (
    endpoint &&
    !(
      /^https?:\/\/[^\s?#]+$/.test(endpoint) &&
      URL.canParse(endpoint) &&
      !/\/v1\/(?:traces|metrics)$/.test(endpoint)
    )
  )
    throw new StartupError(
      'The setting "telemetry.endpoint" (OTEL_EXPORTER_OTLP_ENDPOINT) must be a collector\'s address such as http://collector:4318, without /v1/traces.',
    );
  const protocol = process.env.OTEL_EXPORTER_OTLP_PROTOCOL?.trim() || 'http/protobuf';
  if (endpoint && protocol !== 'http/protobuf')
    throw new StartupError(
      `OTEL_EXPORTER_OTLP_PROTOCOL is ${protocol}, and only http/protobuf is sent. Unset it, and name the collector's HTTP port, usually 4318.`,
    );
  if (metricsPort && metricsPort === config.get('http.port'))
    throw new StartupError(
      'The setting "telemetry.metricsPort" (METRICS_PORT) is the public port. Give the metrics one of their own.',
    );
  return { endpoint, metricsPort };
}
