export { compareAmounts, sum, times } from './amounts.js';
export { GuardedRecords } from './guarded-records.js';
export { OpenRecords } from './open-records.js';
export { RecordCatalog } from './record-catalog.js';
export {
  AmountTooLarge,
  RecordForbidden,
  RecordInUse,
  RecordNotFound,
  UnknownReference,
  ValueTaken,
} from './record-errors.js';
export { RecordHooks } from './record-hooks.js';
export { RecordSource } from './record-source.js';
export type { ListQuery } from './repository.js';
export type { Precondition, RecordPolicy, TransitionOptions } from './use-cases.js';
