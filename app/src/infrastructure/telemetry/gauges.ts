export { Gauges } from 'keelson/telemetry';
