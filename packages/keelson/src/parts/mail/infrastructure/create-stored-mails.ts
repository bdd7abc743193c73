import { Migration, type SchemaChange } from '../../database/infrastructure/migration.js';

export class CreateStoredMails extends Migration {
  readonly name = '20260108000000_create_stored_mails';
  override readonly part = 'mail';

  async up({ db: { schema } }: SchemaChange): Promise<void> {
    await schema
      .createTable('keelson_mails')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('message', 'text', (column) => column.notNull())
      .execute();

    await schema
      .createTable('keelson_mail_jobs')
      .addColumn('job_id', 'text', (column) => column.primaryKey())
      .addColumn('mail_id', 'text', (column) => column.notNull())
      .execute();
    await schema
      .createIndex('keelson_mail_jobs_mail_id')
      .on('keelson_mail_jobs')
      .column('mail_id')
      .execute();
  }

  async down({ db: { schema } }: SchemaChange): Promise<void> {
    for (const table of ['keelson_mail_jobs', 'keelson_mails'])
      await schema.dropTable(table).execute();
  }
}
