import type { Container } from 'inversify';
import {
  BackgroundTask,
  Command,
  ReadinessCheck,
  StartupTask,
  type Application,
  type Config,
} from '#kernel';
import {
  AnswerStore,
  CreateIdempotencyKeys,
  CreateRateLimits,
  DatabaseClock,
  KyselyAnswerStore,
  KyselyRequestCounter,
  KyselySchemaRepair,
  ReportPendingMigrations,
  RequestCounter,
  SchemaRepair,
  SeedDatabaseCommand,
} from 'keelson/database';
import { DatabaseUnavailable } from '../src/application/database/database-unavailable.js';
import { MigrateOnStart } from '../src/application/database/migrate-on-start.js';
import { Migrator } from '../src/application/database/migrator.js';
import { OutcomeUnknown } from '../src/application/database/outcome-unknown.js';
import { Transactions } from '../src/application/database/transactions.js';
import { MigrateCommand } from '../src/console/database/migrate-command.js';
import { Clock } from '../src/domain/clock.js';
import { databaseAddress } from '../src/infrastructure/database/database-address.js';
import { DatabaseReadiness } from '../src/infrastructure/database/database-readiness.js';
import { Database } from '../src/infrastructure/database/database.js';
import { KyselyMigrator } from '../src/infrastructure/database/kysely-migrator.js';
import { Migration } from '../src/infrastructure/database/migration.js';

export function bindDatabase(container: Container, config: Config): void {
  // A malformed address stops the start, not the first query.
  databaseAddress(config);

  container.bind(Transactions).toService(Database);
  container.bind(DatabaseClock).toService(Clock);
  container.bind(AnswerStore).to(KyselyAnswerStore);
  container.bind(Migration).to(CreateIdempotencyKeys);
  container.bind(RequestCounter).to(KyselyRequestCounter);
  container.bind(Migration).to(CreateRateLimits);
  container.bind(Migrator).to(KyselyMigrator);
  container.bind(SchemaRepair).to(KyselySchemaRepair);
  container.bind(ReadinessCheck).to(DatabaseReadiness);
  container.bind(Command).to(MigrateCommand);
  container.bind(Command).to(SeedDatabaseCommand);
  if (config.get('database.migrateOnStart')) container.bind(StartupTask).to(MigrateOnStart);
  else container.bind(BackgroundTask).to(ReportPendingMigrations);
}

export function mapDatabaseErrors(app: Application): void {
  // A 503 says that nothing was stored, so the one case in doubt has a status of its own.
  app.mapError(DatabaseUnavailable, 503).mapError(OutcomeUnknown, 504);
}
