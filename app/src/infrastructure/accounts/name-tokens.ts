import { Migration, type SchemaChange } from '../database/migration.js';

/** The prefix keeps them apart from columns that a project has added itself. */
const COLUMNS = ['keelson_name', 'keelson_ending'];

export class NameTokens extends Migration {
  readonly name = '20260109000000_name_tokens';
  override readonly part = 'auth';

  async up({ db }: SchemaChange): Promise<void> {
    for (const column of COLUMNS)
      await db.schema.alterTable('access_tokens').addColumn(column, 'text').execute();
  }

  async down({ db }: SchemaChange): Promise<void> {
    for (const column of COLUMNS)
      await db.schema.alterTable('access_tokens').dropColumn(column).execute();
  }
}
