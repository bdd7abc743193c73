import {
  ColumnNode,
  ColumnUpdateNode,
  PrimitiveValueListNode,
  RawNode,
  ReferenceNode,
  TableNode,
  ValueListNode,
  ValueNode,
  ValuesNode,
  WhereNode,
  type InsertQueryNode,
  type OnConflictNode,
  type OperationNode,
} from 'kysely';
import { ORGANISATION_COLUMN } from '../declared-tables.js';
import { allOf, COLUMN, narrowed, type ScopedTable } from './conditions.js';
import { breaksOut, textOf } from './raw-sql.js';
import { cannotScope } from './refusal.js';

const NAMES_COLUMN = new RegExp(`\\b${ORGANISATION_COLUMN}\\b`, 'i');
/** Raw SQL may go on to the next column: `1, organisation_id = 2`. */
const ASSIGNS_COLUMN = new RegExp(`,\\s*"?${ORGANISATION_COLUMN}"?\\s*=`, 'i');

/** Gives each new row the organisation, and keeps an upsert off the rows of others. */
export function scopeInsert(
  node: InsertQueryNode,
  table: ScopedTable,
  isSqlite: boolean,
): InsertQueryNode {
  const { columns = [], onConflict, orAction, values } = node;
  if (node.replace || orAction?.action === 'replace')
    throw cannotScope(
      table.name,
      "replace may delete another organisation's row",
      'Use onConflict().',
    );
  if (values ? !ValuesNode.is(values) : !node.defaultValues)
    throw cannotScope(
      table.name,
      'it inserts the result of a query',
      'Read the rows first, and insert them with values().',
    );
  const skipsAnyConflict = orAction?.action === 'ignore' || (onConflict && !onConflict.columns);
  if (skipsAnyConflict && indexIn(columns, 'id') !== -1)
    throw cannotScope(
      table.name,
      "its id may conflict with another organisation's row",
      'Name the columns of the conflict.',
    );

  const given = indexIn(columns, ORGANISATION_COLUMN);
  const own = ValueNode.create(table.organisationId);
  const rows = values && ValuesNode.is(values) ? values.values.map(itemsOf) : [[]];
  const scoped = rows.map((items) => {
    const item = items[given];
    if (item && item.kind !== 'DefaultInsertValueNode') refuseOther(item, table);
    return ValueListNode.create(item ? items.with(given, own) : [...items, own]);
  });
  return {
    ...node,
    defaultValues: false,
    columns: given === -1 ? [...columns, COLUMN] : columns,
    values: ValuesNode.create(scoped),
    onConflict: onConflict && scopeConflict(onConflict, table, isSqlite),
  };
}

/** A row may be given the organisation that it has, as `set({ ...row })` does. */
export function refuseMoves(
  updates: readonly ColumnUpdateNode[] | undefined,
  table: ScopedTable,
): void {
  for (const { column, value } of updates ?? [])
    if (NAMES_COLUMN.test(textOf(column)) || ASSIGNS_COLUMN.test(textOf(value)))
      refuseOther(value, table);
}

function scopeConflict(
  node: OnConflictNode,
  table: ScopedTable,
  isSqlite: boolean,
): OnConflictNode {
  const { columns, updates, updateWhere } = node;
  refuseMoves(updates, table);
  if (updateWhere && breaksOut(textOf(updateWhere)))
    throw cannotScope(
      table.name,
      'raw SQL closes a parenthesis that it has not opened',
      'Balance them.',
    );
  if (isSqlite && columns?.length === 1 && indexIn(columns, 'id') === 0)
    return scopeRowidConflict(node, table);
  // A unique key includes the organisation, so the conflict has to.
  const lacksColumn = columns && indexIn(columns, ORGANISATION_COLUMN) === -1;
  return {
    ...node,
    columns: lacksColumn ? [COLUMN, ...columns] : columns,
    updateWhere: updates && narrowed(updateWhere, [table]),
  };
}

/**
 * SQLite matches no key of several columns that includes its integer id. So the conflict stays as it
 * is, and fails if the row is another organisation's. A bad JSON path is the way to fail with a text.
 */
function scopeRowidConflict(node: OnConflictNode, table: ScopedTable): OnConflictNode {
  const id = ReferenceNode.create(ColumnNode.create('id'), TableNode.create(table.qualifier));
  const isWanted = node.updateWhere?.where ?? ValueNode.createImmediate(node.updates ? 1 : 0);
  const condition = RawNode.create(
    [
      'case when ',
      ' then (',
      ") else json_extract('{}', 'Another organisation has the id ' || ",
      ') end',
    ],
    [allOf([table]), isWanted, id],
  );
  return {
    ...node,
    doNothing: false,
    updates: node.updates ?? [ColumnUpdateNode.create(id.column, id)],
    updateWhere: WhereNode.create(condition),
  };
}

function refuseOther(value: OperationNode, { name, organisationId }: ScopedTable): void {
  if (ValueNode.is(value) && String(value.value) === String(organisationId)) return;
  throw cannotScope(
    name,
    `it sets ${ORGANISATION_COLUMN} to something other than the current ${organisationId}`,
    'Leave the column out.',
  );
}

function itemsOf(row: ValuesNode['values'][number]): readonly OperationNode[] {
  return PrimitiveValueListNode.is(row)
    ? row.values.map((value) => ValueNode.create(value))
    : row.values;
}

function indexIn(columns: readonly ColumnNode[], name: string): number {
  return columns.findIndex(({ column }) => column.name.toLowerCase() === name);
}
