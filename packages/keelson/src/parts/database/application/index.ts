export { DatabaseClock } from './database-clock.js';
export { DatabaseUnavailable } from './database-unavailable.js';
export {
  DomainEventListener,
  DomainEvents,
  type Changes,
  type DomainEvent,
} from './domain-events.js';
export { LibrarySchema } from './library-schema.js';
export { MigrateOnStart } from './migrate-on-start.js';
export { migrationWarnings } from './migration-warnings.js';
export { Migrator, type MigrationStatus } from './migrator.js';
export { OutcomeUnknown } from './outcome-unknown.js';
export { ReportPendingMigrations } from './report-pending-migrations.js';
export { RequestCounter } from './request-counter.js';
export { SchemaRepair } from './schema-repair.js';
export { TransactionConflict } from './transaction-conflict.js';
export { Transactions, type TransactionOptions } from './transactions.js';
export { CannotSeed, Seeder, type SeedOptions } from './seeder.js';
