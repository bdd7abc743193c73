import { Migration, type SchemaChange } from '../../database/infrastructure/migration.js';

export class CreateFiles extends Migration {
  readonly name = '20260131000000_create_keelson_files';
  override readonly part = 'files';

  async up({ db }: SchemaChange): Promise<void> {
    await db.schema
      .createTable('keelson_files')
      .addColumn('id', 'text', (column) => column.notNull().primaryKey())
      .addColumn('state', 'text', (column) => column.notNull())
      .addColumn('owner', 'bigint')
      .addColumn('purge_at', 'bigint')
      .execute();
    for (const column of ['owner', 'purge_at'])
      await db.schema
        .createIndex(`keelson_files_${column}`)
        .on('keelson_files')
        .column(column)
        .execute();
  }

  async down({ db }: SchemaChange): Promise<void> {
    await db.schema.dropTable('keelson_files').execute();
  }
}
