export { EventLoopGauges } from './infrastructure/event-loop-gauges.js';
export { Gauges } from './infrastructure/gauges.js';
export { listenForScrapes } from './infrastructure/metrics-server.js';
export { ObserveRequests } from './infrastructure/observe-requests.js';
export {
  readTelemetrySettings,
  type TelemetrySettings,
} from './infrastructure/telemetry-settings.js';
export { Telemetry } from './infrastructure/telemetry.js';
