import type { Container } from 'inversify';
import { BackgroundTask, Command, StartupCheck, StartupTask, type Config } from '#kernel';
import {
  AddJobPriority,
  BossConnection,
  checkJobSettings,
  CreateJobTables,
  DiscardJobsCommand,
  JobClock,
  JobQueue,
  JobRegistry,
  JobWorker,
  ListJobsCommand,
  PgBossJobQueue,
  PollingWorker,
  QueuedJobs,
  RetryJobsCommand,
  RunJobCommand,
  Scheduler,
  SqliteJobQueue,
  WorkCommand,
} from 'keelson/jobs';
import { LibrarySchema } from '../src/application/database/library-schema.js';
import { Jobs } from '../src/application/jobs/jobs.js';
import { Clock } from '../src/domain/clock.js';
import { databaseAddress } from '../src/infrastructure/database/database-address.js';
import { Migration } from '../src/infrastructure/database/migration.js';

export function bindJobs(container: Container, config: Config): void {
  checkJobSettings(config);

  container.bind(Jobs).to(QueuedJobs);
  container.bind(JobClock).toService(Clock);
  container.bind(JobWorker).to(PollingWorker);
  container.bind(Migration).to(CreateJobTables);
  container.bind(Migration).to(AddJobPriority);
  container.bind(StartupCheck).toService(JobRegistry);
  container.bind(StartupTask).toService(Scheduler);
  container.bind(Command).to(WorkCommand);
  container.bind(Command).to(ListJobsCommand);
  container.bind(Command).to(RunJobCommand);
  container.bind(Command).to(RetryJobsCommand);
  container.bind(Command).to(DiscardJobsCommand);

  if (databaseAddress(config).engine === 'sqlite') {
    container.bind(JobQueue).to(SqliteJobQueue);
  } else {
    container.bind(JobQueue).to(PgBossJobQueue);
    container.bind(LibrarySchema).toService(BossConnection);
  }

  // In a test, jobs run when the test says so.
  const isHeldBack = config.scratchDirectory && !config.isOverridden('jobs.worker');
  if (config.get('jobs.worker') && !isHeldBack) container.bind(BackgroundTask).toService(JobWorker);
}
