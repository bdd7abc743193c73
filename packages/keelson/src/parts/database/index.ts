export * from './application/index.js';
export * from './console/index.js';
export * from './http/index.js';

export { AnswerStore } from '../forms/application/answer-store.js';
export { CreateIdempotencyKeys } from './infrastructure/answers/create-idempotency-keys.js';
export { KyselyAnswerStore } from './infrastructure/answers/kysely-answer-store.js';
export { columnAtFault } from './infrastructure/column-at-fault.js';
export {
  readBoolean,
  readDate,
  readHundredths,
  writeHundredths,
  type BooleanColumn,
  type HundredthsColumn,
  type MomentColumn,
} from './infrastructure/columns.js';
export type {
  BeginOptions,
  Connection,
  ConnectionSource,
  PoolUsage,
} from './infrastructure/connection.js';
export { databaseAddress, type DatabaseAddress } from './infrastructure/database-address.js';
export { DatabaseReadiness } from './infrastructure/database-readiness.js';
export { Database } from './infrastructure/database.js';
export { dropEverything } from './infrastructure/drop-everything.js';
export { EngineDialect } from './infrastructure/engine-dialect.js';
export { causesOf, errorCode } from './infrastructure/error-code.js';
export { explainMigrationFailure } from './infrastructure/explain-migration-failure.js';
export { explainOutage } from './infrastructure/explain-outage.js';
export { KyselyMigrator } from './infrastructure/kysely-migrator.js';
export { KyselySchemaRepair } from './infrastructure/kysely-schema-repair.js';
export { CreateRateLimits } from './infrastructure/limits/create-rate-limits.js';
export { KyselyRequestCounter } from './infrastructure/limits/kysely-request-counter.js';
export { checksumOf, isDraft } from './infrastructure/migration-code.js';
export { underMigrationLock, type MigrationPatience } from './infrastructure/migration-lock.js';
export { MigrationLog, type MigrationRow } from './infrastructure/migration-log.js';
export { Migration, SchemaChange } from './infrastructure/migration.js';
export { observedSource } from './infrastructure/observed-source.js';
export { postgresDialect } from './infrastructure/postgres-dialect.js';
export { requestCancel } from './infrastructure/postgres/cancel-request.js';
export { PostgresConnection } from './infrastructure/postgres/postgres-connection.js';
export { PostgresPool } from './infrastructure/postgres/postgres-pool.js';
export { PostgresSession } from './infrastructure/postgres/postgres-session.js';
export { toPostgres, typeParsers } from './infrastructure/postgres/postgres-values.js';
export { isSelect, mayWrite } from './infrastructure/query-effects.js';
export { QueryGuard } from './infrastructure/query-guard.js';
export { QueryObserver } from './infrastructure/query-observer.js';
export { KyselyRepository } from './infrastructure/records/kysely-repository.js';
export { narrowList } from './infrastructure/records/narrow-list.js';
export type { RowOf } from './infrastructure/records/stored-values.js';
export { TableNames, type NamedTable } from './infrastructure/records/table-names.js';
export { textMatches } from './infrastructure/records/text-sql.js';
export { RecordSeeder } from './infrastructure/seeds/record-seeder.js';
export { Sample } from './infrastructure/seeds/sample.js';
export { selectPage } from './infrastructure/select-page.js';
export { sqliteDialect } from './infrastructure/sqlite-dialect.js';
export { withDays } from './infrastructure/sqlite/day-parameters.js';
export { guardRebuilds } from './infrastructure/sqlite/guard-rebuilds.js';
export { openNative } from './infrastructure/sqlite/native-sqlite.js';
export type {
  NativeDatabase,
  NativeRow,
  NativeStatement,
  NativeValue,
} from './infrastructure/sqlite/native-types.js';
export { PreparedStatement } from './infrastructure/sqlite/prepared-statement.js';
export { splitStatements, type Statement } from './infrastructure/sqlite/split-statements.js';
export { SqliteConnection } from './infrastructure/sqlite/sqlite-connection.js';
export { translateSqliteError } from './infrastructure/sqlite/sqlite-error.js';
export { SqliteFile } from './infrastructure/sqlite/sqlite-file.js';
export { attemptsFor } from './infrastructure/sqlite/sqlite-script.js';
export { asDay, rowReader, toSqlite } from './infrastructure/sqlite/sqlite-values.js';
export { likeNodeSqlite } from './infrastructure/sqlite/stand-in.js';
export type { Tables } from './infrastructure/tables.js';
export { TemporaryPostgres } from './infrastructure/temporary-postgres.js';
export { aborted } from './infrastructure/transactions/aborted.js';
export { JoinedConnection } from './infrastructure/transactions/joined-connection.js';
export {
  OpenTransaction,
  type TransactionRules,
} from './infrastructure/transactions/open-transaction.js';
export { Participant } from './infrastructure/transactions/participant.js';
export { Savepoints } from './infrastructure/transactions/savepoints.js';
export { Scope } from './infrastructure/transactions/scope.js';
export { Turns } from '../../values/turns.js';
export { checkedParameter, checkParameterCount, exactInteger } from './infrastructure/values.js';
export { violationOf } from './infrastructure/violation.js';
