export { Idempotent } from '../../forms/http/repeats/idempotent.js';
export { limit, type LimitOptions, type RateLimit } from './limit.js';
export type { CountBy } from './limit-caller.js';
