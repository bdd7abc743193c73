import { Migration, type SchemaChange } from '../database/migration.js';

export class CreateCustomers extends Migration {
  readonly name = '20260101000000_create_customers';
  override readonly part = 'example';

  async up(change: SchemaChange): Promise<void> {
    await change
      .tableWithId('customers')
      .addColumn('name', 'text', (column) => column.notNull())
      .addColumn('email', 'text', (column) => column.notNull())
      .addColumn('name_key', 'text', (column) => column.notNull())
      .addColumn('email_key', 'text', (column) => column.notNull().unique())
      .addColumn('phone_type', 'integer', (column) => column.notNull())
      .addColumn('date', 'date')
      .addColumn('is_active', 'boolean', (column) => column.notNull())
      .addColumn('registered_at', 'timestamptz', (column) => column.notNull())
      .execute();
  }

  async down({ db }: SchemaChange): Promise<void> {
    await db.schema.dropTable('customers').execute();
  }
}
