import { sql } from 'kysely';
import { Migration, type SchemaChange } from '../../database/infrastructure/migration.js';

const INDEXES = {
  subject: ['subject', 'subject_id', 'id'],
  organisation: ['organisation_id', 'id'],
  user: ['user_id', 'id'],
  action: ['action', 'id'],
  at: ['at'],
};

export class CreateAuditEntries extends Migration {
  readonly name = '20260130000000_create_keelson_audit_entries';
  override readonly part = 'audit';

  async up(change: SchemaChange): Promise<void> {
    const { db, engine } = change;
    // It has no foreign keys, since an entry outlives its user and its record.
    await change
      .tableWithId('keelson_audit_entries')
      .addColumn('at', 'timestamptz', (column) => column.notNull())
      .addColumn('organisation_id', 'bigint')
      .addColumn('user_id', 'bigint')
      .addColumn('user_email', 'text')
      .addColumn('job', 'text')
      .addColumn('command', 'text')
      .addColumn('request_id', 'text')
      .addColumn('action', 'text', (column) => column.notNull())
      .addColumn('subject', 'text', (column) => column.notNull())
      .addColumn('subject_id', 'text', (column) => column.notNull())
      .addColumn('subject_name', 'text')
      .addColumn('changes', 'text', (column) => column.notNull())
      .execute();
    for (const [name, columns] of Object.entries(INDEXES))
      await db.schema
        .createIndex(`keelson_audit_entries_${name}`)
        .on('keelson_audit_entries')
        .columns(columns)
        .execute();

    const trigger = sql`create trigger keelson_audit_entries_stay before update on keelson_audit_entries`;
    const refusal = sql.lit('An audit entry cannot be changed.');
    if (engine === 'sqlite') {
      await sql`${trigger} begin select raise(abort, ${refusal}); end`.execute(db);
      return;
    }
    await sql`create function keelson_audit_entries_stay() returns trigger language plpgsql
      as $$ begin raise exception ${refusal}; end $$`.execute(db);
    await sql`${trigger} for each row execute function keelson_audit_entries_stay()`.execute(db);
  }

  async down({ db, engine }: SchemaChange): Promise<void> {
    await db.schema.dropTable('keelson_audit_entries').execute();
    if (engine === 'postgres') await sql`drop function keelson_audit_entries_stay`.execute(db);
  }
}
