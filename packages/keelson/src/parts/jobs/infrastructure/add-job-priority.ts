import { Migration, type SchemaChange } from '../../database/infrastructure/migration.js';

/** For SQLite's queue. pg-boss has priorities of its own. */
export class AddJobPriority extends Migration {
  readonly name = '20260107000000_add_job_priority';
  override readonly part = 'jobs';

  async up({ db: { schema }, engine }: SchemaChange): Promise<void> {
    if (engine !== 'sqlite') return;
    await schema
      .alterTable('queued_jobs')
      .addColumn('priority', 'integer', (column) => column.notNull().defaultTo(0))
      .execute();
    await schema
      .createIndex('queued_jobs_priority')
      .on('queued_jobs')
      .columns(['state', 'name', 'priority desc', 'due_at'])
      .execute();
  }

  async down({ db: { schema }, engine }: SchemaChange): Promise<void> {
    if (engine !== 'sqlite') return;
    await schema.dropIndex('queued_jobs_priority').execute();
    await schema.alterTable('queued_jobs').dropColumn('priority').execute();
  }
}
