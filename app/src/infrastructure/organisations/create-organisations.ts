import type { ColumnDefinitionBuilder } from 'kysely';
import { Migration, type SchemaChange } from '../database/migration.js';

export class CreateOrganisations extends Migration {
  readonly name = '20260120000000_create_organisations';
  override readonly part = 'organisations';

  async up(change: SchemaChange): Promise<void> {
    const { schema } = change.db;
    const belongsTo = (table: string) => (column: ColumnDefinitionBuilder) =>
      column.notNull().references(`${table}.id`).onDelete('cascade');

    await change
      .tableWithId('organisations')
      .addColumn('name', 'text', (column) => column.notNull())
      .execute();

    await schema
      .createTable('organisation_members')
      .addColumn('organisation_id', 'bigint', belongsTo('organisations'))
      .addColumn('user_id', 'bigint', belongsTo('users'))
      .addColumn('role', 'text', (column) => column.notNull())
      .addPrimaryKeyConstraint('organisation_members_pkey', ['organisation_id', 'user_id'])
      .execute();
    await schema
      .createIndex('organisation_members_user_id')
      .on('organisation_members')
      .column('user_id')
      .execute();

    await schema
      .createTable('organisation_former_members')
      .addColumn('organisation_id', 'bigint', belongsTo('organisations'))
      .addColumn('user_id', 'bigint', belongsTo('users'))
      .addColumn('email', 'text', (column) => column.notNull())
      .addPrimaryKeyConstraint('organisation_former_members_pkey', ['organisation_id', 'user_id'])
      .execute();

    await change
      .tableWithId('organisation_invitations')
      .addColumn('organisation_id', 'bigint', belongsTo('organisations'))
      .addColumn('inviter_id', 'bigint', belongsTo('users'))
      .addColumn('email', 'text', (column) => column.notNull())
      .addColumn('role', 'text', (column) => column.notNull())
      .addColumn('token_hash', 'text')
      .addColumn('expires_at', 'bigint', (column) => column.notNull())
      .addUniqueConstraint('organisation_invitations_email_key', ['organisation_id', 'email'])
      .execute();
    // A token is looked up before its organisation is known.
    await schema
      .createIndex('organisation_invitations_token_global')
      .on('organisation_invitations')
      .column('token_hash')
      .unique()
      .execute();
  }

  async down({ db }: SchemaChange): Promise<void> {
    for (const table of ['invitations', 'former_members', 'members'])
      await db.schema.dropTable(`organisation_${table}`).execute();
    await db.schema.dropTable('organisations').execute();
  }
}
