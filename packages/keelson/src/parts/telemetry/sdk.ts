export { describeService, meterProvider, tracerProvider } from './infrastructure/providers.js';
export { Sdk } from './infrastructure/sdk.js';
