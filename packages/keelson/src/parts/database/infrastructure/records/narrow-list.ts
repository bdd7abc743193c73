import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type { ListQuery } from '../../../resources/application/repository.js';
import type { Column } from '../../../resources/infrastructure/column.js';
import {
  comparisonsOf,
  orderOf,
  type Comparison,
} from '../../../resources/infrastructure/list-terms.js';
import { TableLayout } from '../../../resources/infrastructure/table.js';
import type { Database } from '../database.js';
import { toStored } from './stored-values.js';
import { textSortKey } from './text-sql.js';

const BY_ID = sql`id asc`;
const layouts = new WeakMap<object, TableLayout>();

/** Gives a query of your own the filter and the order of a list. `columns` says where each field is stored. */
export function narrowList<Tables, From extends keyof Tables, Row>(
  { engine }: Database,
  query: SelectQueryBuilder<Tables, From, Row>,
  columns: Readonly<Record<string, Column>>,
  { filter, sort }: Pick<ListQuery, 'filter' | 'sort'>,
): SelectQueryBuilder<Tables, From, Row> {
  if (!layouts.has(columns))
    layouts.set(columns, new TableLayout({ name: 'of this list', one: '', search: [], columns }));
  const layout = layouts.get(columns)!;
  const conditions = comparisonsOf(filter).map((comparison) => conditionOf(layout, comparison));
  return conditions
    .reduce((narrowed, condition) => narrowed.where(condition), query)
    .orderBy(sort ? orderFor(engine, layout, sort).by() : BY_ID);
}

export function conditionOf(
  layout: TableLayout,
  [field, operator, value]: Comparison,
): RawBuilder<boolean> {
  const column = layout.columnOf(field);
  const name = sql.id(column.name);
  return value === null
    ? sql`${name} is null`
    : sql`${name} ${sql.raw(operator)} ${toStored(column, value)}`;
}

/** A blank comes last in either direction, and the id breaks ties. `by` can name the key under an alias. */
export function orderFor(
  engine: Database['engine'],
  layout: TableLayout,
  sort: string | undefined,
): { key: RawBuilder<unknown>; by(key?: RawBuilder<unknown>): RawBuilder<unknown> } {
  const { field, isReversed } = orderOf(sort);
  const { kind, name } = layout.columnOf(field);
  const key = ['string', 'text', 'enum'].includes(kind)
    ? textSortKey(engine, name)
    : sql`${sql.id(name)}`;
  const direction = sql.raw(isReversed ? 'desc' : 'asc');
  return {
    key,
    by: (alias = key) =>
      field === 'id' ? sql`id ${direction}` : sql`${alias} ${direction} nulls last, id`,
  };
}
