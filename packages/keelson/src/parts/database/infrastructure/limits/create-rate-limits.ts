import { Migration, type SchemaChange } from '../migration.js';

export class CreateRateLimits extends Migration {
  readonly name = '20251231000100_create_keelson_rate_limits';
  override readonly part = 'database';

  async up({ db: { schema } }: SchemaChange): Promise<void> {
    await schema
      .createTable('keelson_rate_limits')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('requests', 'integer', (column) => column.notNull())
      .addColumn('expires_at', 'bigint', (column) => column.notNull())
      .execute();
    await schema
      .createIndex('keelson_rate_limits_expires_at')
      .on('keelson_rate_limits')
      .column('expires_at')
      .execute();
  }

  async down({ db }: SchemaChange): Promise<void> {
    await db.schema.dropTable('keelson_rate_limits').execute();
  }
}
