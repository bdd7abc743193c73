import type { Rows } from '../../../resources/infrastructure/column.js';
import type { Data } from '../../../resources/infrastructure/table.js';
import { selectionOf, type AnyTables } from './record-queries.js';
import { toFields, toRow } from './stored-values.js';

/** Keeps a statement's parameters within what both engines take. */
const ROWS_AT_ONCE = 500;

/** The rows of several records in one query, by the records' ids. */
export async function loadRows(
  db: AnyTables,
  { table, parent, columns }: Rows,
  ids: unknown[],
  isBrief = false,
): Promise<Map<unknown, Data[]>> {
  const byRecord = new Map(ids.map((id): [unknown, Data[]] => [id, []]));
  if (ids.length === 0) return byRecord;
  const fields = Object.entries(columns);
  const rows: Data[] = await db
    .selectFrom(table)
    .select([parent, ...selectionOf(fields, isBrief)])
    .where(parent, 'in', ids)
    .orderBy('sort_order')
    .execute();
  for (const row of rows) byRecord.get(row[parent])?.push(toFields(fields, row));
  return byRecord;
}

export async function replaceRows(
  db: AnyTables,
  { table, parent, columns }: Rows,
  id: unknown,
  rows: readonly Data[],
): Promise<void> {
  const fields = Object.entries(columns);
  const values = rows.map((row, index) => ({
    [parent]: id,
    sort_order: index,
    ...toRow(fields, row),
  }));
  await db.deleteFrom(table).where(parent, '=', id).execute();
  for (let start = 0; start < values.length; start += ROWS_AT_ONCE)
    await db
      .insertInto(table)
      .values(values.slice(start, start + ROWS_AT_ONCE))
      .execute();
}
