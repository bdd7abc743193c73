export { PoolGauges } from './infrastructure/queries/pool-gauges.js';
export { TraceQueries } from './infrastructure/queries/trace-queries.js';
export { withoutValues } from './infrastructure/queries/without-values.js';
