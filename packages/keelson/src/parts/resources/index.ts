export * from './application/index.js';
export * from './http/index.js';

export { AnswerStore } from '../forms/application/answer-store.js';
export { Idempotent } from '../forms/http/repeats/idempotent.js';
export { InMemoryAnswerStore } from '../forms/infrastructure/in-memory-answer-store.js';
export { column, type Column, type Columns } from './infrastructure/column.js';
export { InMemoryNames } from './infrastructure/in-memory-names.js';
export { InMemoryRepository } from './infrastructure/in-memory-repository.js';
export {
  InMemoryTable,
  InMemoryTables,
  type Constraints,
} from './infrastructure/in-memory-tables.js';
export type { Table } from './infrastructure/table.js';
