import { Migration, type SchemaChange } from '../../database/migration.js';

export class CreateUserLocales extends Migration {
  readonly name = '20260110000000_create_user_locales';
  override readonly part = 'i18n';

  async up({ db }: SchemaChange): Promise<void> {
    await db.schema
      .createTable('user_locales')
      .addColumn('user_id', 'bigint', (column) =>
        column.primaryKey().references('users.id').onDelete('cascade'),
      )
      .addColumn('language', 'text', (column) => column.notNull())
      .addColumn('time_zone', 'text', (column) => column.notNull())
      .execute();
  }

  async down({ db }: SchemaChange): Promise<void> {
    await db.schema.dropTable('user_locales').execute();
  }
}
