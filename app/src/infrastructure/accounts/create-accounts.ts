import { Migration, type SchemaChange } from '../database/migration.js';

export class CreateAccounts extends Migration {
  readonly name = '20260102000000_create_accounts';
  override readonly part = 'auth';

  async up(change: SchemaChange): Promise<void> {
    const { schema } = change.db;
    await change
      .tableWithId('users')
      .addColumn('email', 'text', (column) => column.notNull().unique())
      .addColumn('password_hash', 'text', (column) => column.notNull())
      .addColumn('roles', 'text', (column) => column.notNull())
      .addColumn('is_disabled', 'boolean', (column) => column.notNull())
      .addColumn('credentials_version', 'integer', (column) => column.notNull())
      .execute();

    await change
      .tableWithId('access_tokens')
      .addColumn('user_id', 'bigint', (column) =>
        column.notNull().references('users.id').onDelete('cascade'),
      )
      .addColumn('secret_hash', 'text', (column) => column.notNull().unique())
      .addColumn('credentials_version', 'integer', (column) => column.notNull())
      .addColumn('created_at', 'bigint', (column) => column.notNull())
      .addColumn('expires_at', 'bigint', (column) => column.notNull())
      .execute();
    await schema
      .createIndex('access_tokens_user_id')
      .on('access_tokens')
      .column('user_id')
      .execute();

    await schema
      .createTable('sessions')
      .addColumn('id_hash', 'text', (column) => column.primaryKey())
      .addColumn('data', 'text', (column) => column.notNull())
      .addColumn('expires_at', 'bigint', (column) => column.notNull())
      .execute();

    // rate-limiter-flexible expects these columns, in this order.
    await schema
      .createTable('attempts')
      .addColumn('key', 'text', (column) => column.primaryKey())
      .addColumn('points', 'integer', (column) => column.notNull())
      .addColumn('expire', 'bigint')
      .execute();
  }

  async down({ db }: SchemaChange): Promise<void> {
    for (const table of ['attempts', 'sessions', 'access_tokens', 'users'])
      await db.schema.dropTable(table).execute();
  }
}
