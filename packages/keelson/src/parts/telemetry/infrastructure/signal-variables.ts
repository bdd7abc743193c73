import { StartupError } from '../../../index.js';

export type Signal = 'traces' | 'metrics';

const variable = (name: string): string => process.env[name]?.trim() ?? '';

/** Where one signal goes: to its own endpoint, or below the common one. Undefined if it is not exported. */
export function urlFor(signal: Signal, endpoint: string): string | undefined {
  const name = signal.toUpperCase();
  if (variable(`OTEL_${name}_EXPORTER`).toLowerCase() === 'none') return undefined;
  const own = variable(`OTEL_EXPORTER_OTLP_${name}_ENDPOINT`);
  return own || (endpoint ? `${endpoint}/v1/${signal}` : undefined);
}

/** Throws if a signal's variables ask for something else than what would be sent. */
export function checkSignal(signal: Signal, endpoint: string): void {
  const [name, url] = [signal.toUpperCase(), urlFor(signal, endpoint)];
  if (url === undefined) return;
  if (!(/^https?:\/\//.test(url) && URL.canParse(url)))
    throw new StartupError(
      `OTEL_EXPORTER_OTLP_${name}_ENDPOINT must be an address such as http://collector:4318/v1/${signal}.`,
    );

  const exporter = variable(`OTEL_${name}_EXPORTER`);
  if (exporter && !/\botlp\b/i.test(exporter))
    throw new StartupError(`OTEL_${name}_EXPORTER is ${exporter}. Give otlp, or none.`);

  const decisive = [`OTEL_EXPORTER_OTLP_${name}_PROTOCOL`, 'OTEL_EXPORTER_OTLP_PROTOCOL'].find(
    variable,
  );
  if (decisive && variable(decisive) !== 'http/protobuf')
    throw new StartupError(
      `${decisive} is ${variable(decisive)}, and only http/protobuf is sent. Unset it, and name the collector's HTTP port, usually 4318.`,
    );
}
