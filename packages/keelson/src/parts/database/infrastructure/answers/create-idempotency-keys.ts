import { Migration, type SchemaChange } from '../migration.js';

export class CreateIdempotencyKeys extends Migration {
  readonly name = '20251231000000_create_keelson_idempotency_keys';
  override readonly part = 'database';

  async up({ db: { schema } }: SchemaChange): Promise<void> {
    await schema
      .createTable('keelson_idempotency_keys')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('fingerprint', 'text', (column) => column.notNull())
      .addColumn('answer', 'text', (column) => column.notNull())
      .addColumn('expires_at', 'bigint', (column) => column.notNull())
      .execute();
    await schema
      .createIndex('keelson_idempotency_keys_expires_at')
      .on('keelson_idempotency_keys')
      .column('expires_at')
      .execute();
  }

  async down({ db }: SchemaChange): Promise<void> {
    await db.schema.dropTable('keelson_idempotency_keys').execute();
  }
}
