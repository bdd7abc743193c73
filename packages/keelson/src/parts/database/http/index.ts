export { Idempotent } from '../../forms/http/repeats/idempotent.js';
