import { sql, type SelectQueryBuilder } from 'kysely';
import type { Paged, Paging } from '../application/paging.js';
import type { Database } from './database.js';

export const COUNT = sql<number>`count(*)`.as('total');

/** One page of a query's rows, and their total. Order it by something unique, or pages may overlap. */
export async function selectPage<Tables, From extends keyof Tables, Row, Item>(
  database: Database,
  query: SelectQueryBuilder<Tables, From, Row>,
  { page, perPage }: Paging,
  toItem: (row: Row) => Item,
): Promise<Paged<Item>> {
  const count = database.query.selectFrom(query.clearOrderBy().as('matching')).select(COUNT);
  const slice = query.limit(perPage).offset((page - 1) * perPage);

  // Each row brings the total along, which saves a round trip. A union cannot take one more column.
  const isUnion = query.toOperationNode().setOperations !== undefined;
  const counted = isUnion ? slice : slice.select(count.as('pagingtotal'));
  const rows = (await counted.execute()) as (Row & { pagingtotal?: number })[];
  const total = rows[0]?.pagingtotal ?? (await count.executeTakeFirstOrThrow()).total;
  const items = rows.map(({ pagingtotal: _, ...row }) => toItem(row as Row));
  return { items, page, perPage, total };
}
