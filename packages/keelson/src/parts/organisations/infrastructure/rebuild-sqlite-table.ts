import { sql } from 'kysely';
import type { SchemaChange } from '../../database/infrastructure/migration.js';

const COPY = 'keelson_rebuilt';

/** SQLite changes a table's constraints only by a copy. `edit` gets its definition from the first parenthesis on. */
export async function rebuildSqliteTable(
  db: SchemaChange['db'],
  table: string,
  edit: (definition: string) => string,
): Promise<void> {
  const { rows: statements } = await sql<{ sql: string }>`
    select sql from sqlite_schema where tbl_name = ${table} and sql is not null order by type <> 'table'`.execute(
    db,
  );
  const [creation, ...indexesAndTriggers] = statements.map((row) => row.sql);
  if (!creation) throw new Error(`There is no table ${table}.`);
  const { rows } = await sql<{
    name: string;
  }>`select name from pragma_table_info(${table})`.execute(db);
  const columns = sql.join(rows.map(({ name }) => sql.id(name)));

  await sql`create table ${sql.id(COPY)} ${sql.raw(edit(creation.slice(creation.indexOf('('))))}`.execute(
    db,
  );
  await sql`insert into ${sql.id(COPY)} (${columns}) select ${columns} from ${sql.id(table)}`.execute(
    db,
  );
  // The counter goes with the copy, so that the id of a deleted row is not used again.
  if (/\bautoincrement\b/i.test(creation))
    await sql`delete from sqlite_sequence where name = ${COPY};
      update sqlite_sequence set name = ${COPY} where name = ${table}`.execute(db);
  await db.schema.dropTable(table).execute();
  // Otherwise a view of the table, which is missing just now, would stop the renaming.
  await sql`pragma legacy_alter_table = on`.execute(db);
  await db.schema.alterTable(COPY).renameTo(table).execute();
  await sql`pragma legacy_alter_table = off`.execute(db);
  for (const statement of indexesAndTriggers) await sql.raw(statement).execute(db);
}
