import { Migration, type SchemaChange } from '../../database/infrastructure/migration.js';

export class CreateJobTables extends Migration {
  readonly name = '20260103000000_create_job_tables';
  override readonly part = 'jobs';

  async up({ db: { schema }, engine }: SchemaChange): Promise<void> {
    await schema
      .createTable('job_schedules')
      .addColumn('name', 'text', (column) => column.primaryKey())
      .addColumn('rule', 'text', (column) => column.notNull())
      .addColumn('fired_at', 'bigint', (column) => column.notNull())
      .execute();

    // On PostgreSQL the queue is pg-boss's, which installs its own tables.
    if (engine !== 'sqlite') return;
    await schema
      .createTable('queued_jobs')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('name', 'text', (column) => column.notNull())
      .addColumn('state', 'text', (column) => column.notNull())
      .addColumn('attempts', 'integer', (column) => column.notNull())
      .addColumn('attempt_limit', 'integer', (column) => column.notNull())
      .addColumn('due_at', 'bigint', (column) => column.notNull())
      .addColumn('request_id', 'text')
      .addColumn('origin', 'text')
      .addColumn('error', 'text')
      .addColumn('payload', 'text')
      .execute();
    await schema
      .createIndex('queued_jobs_due')
      .on('queued_jobs')
      .columns(['state', 'name', 'due_at'])
      .execute();
  }

  async down({ db: { schema }, engine }: SchemaChange): Promise<void> {
    if (engine === 'sqlite') await schema.dropTable('queued_jobs').execute();
    await schema.dropTable('job_schedules').execute();
  }
}
