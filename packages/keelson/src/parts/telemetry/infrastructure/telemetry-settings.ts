import { StartupError, type Config } from '../../../index.js';
import { checkSignal, urlFor } from './signal-variables.js';

const SIGNALS = ['traces', 'metrics'] as const;

export interface TelemetrySettings {
  /** Without a trailing slash. Empty if there is no common one. */
  readonly endpoint: string;
  /** False where not even a signal's own endpoint counts. */
  readonly isExporting?: boolean;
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
  const isExporting =
    counts('telemetry.endpoint') &&
    Boolean(endpoint || SIGNALS.some((signal) => urlFor(signal, '')));
  if (config.get('telemetry.disabled') || (!isExporting && metricsPort === null)) return undefined;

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
  if (isExporting) for (const signal of SIGNALS) checkSignal(signal, endpoint);
  if (metricsPort && metricsPort === config.get('http.port'))
    throw new StartupError(
      'The setting "telemetry.metricsPort" (METRICS_PORT) is the public port. Give the metrics one of their own.',
    );
  return { endpoint, isExporting, metricsPort };
}
