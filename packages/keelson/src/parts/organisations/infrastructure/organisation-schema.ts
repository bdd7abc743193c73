// For migrations. What these create never changes, since applied migrations call them.

import { sql, type CreateTableBuilder } from 'kysely';
import type { SchemaChange } from '../../database/infrastructure/migration.js';
import { rebuildSqliteTable } from './rebuild-sqlite-table.js';

/** Like `tableWithId`, with `organisation_id` and the key that lists and references use. Its rows go with their organisation. */
export function organisationTable(
  change: SchemaChange,
  name: string,
): CreateTableBuilder<string, string> {
  return change
    .tableWithId(name)
    .addColumn('organisation_id', 'bigint', (column) =>
      column.notNull().references('organisations.id').onDelete('cascade'),
    )
    .addUniqueConstraint(`${name}_organisation_key`, ['organisation_id', 'id']);
}

/** For a new table's `$call`: the column can refer only to a row of the same organisation. */
export function referenceWithinOrganisation(
  column: string,
  target: string,
  { cascade = false }: { readonly cascade?: boolean } = {},
): (table: CreateTableBuilder<string, string>) => CreateTableBuilder<string, string> {
  return (table) =>
    table.addForeignKeyConstraint(
      `${column}_fkey`,
      ['organisation_id', column],
      target,
      ['organisation_id', 'id'],
      (key) => (cascade ? key.onDelete('cascade') : key),
    );
}

/** The same for a column of a table that exists. On SQLite that rebuilds the table. */
export async function addOrganisationReference(
  { db, engine }: SchemaChange,
  table: string,
  column: string,
  target: string,
): Promise<void> {
  const constraint = sql`constraint ${sql.id(`${column}_fkey`)} foreign key ("organisation_id", ${sql.id(column)}) references ${sql.id(target)} ("organisation_id", "id")`;
  if (engine === 'postgres') await sql`alter table ${sql.id(table)} add ${constraint}`.execute(db);
  else
    await rebuildSqliteTable(db, table, (definition) =>
      definition.replace(/\)[^)]*$/, (end) => `, ${constraint.compile(db).sql}${end}`),
    );
}

/** Takes that back, so that the column can be dropped. */
export async function dropOrganisationReference(
  { db, engine }: SchemaChange,
  table: string,
  column: string,
): Promise<void> {
  const name = `${column}_fkey`;
  if (engine === 'postgres') return db.schema.alterTable(table).dropConstraint(name).execute();
  const constraint = new RegExp(
    `, constraint "${name}" foreign key \\(.*?\\) references .*?\\)(?: on delete cascade)?`,
  );
  await rebuildSqliteTable(db, table, (definition) => definition.replace(constraint, ''));
}
