import {
  sql,
  type AliasedRawBuilder,
  type Kysely,
  type RawBuilder,
  type SelectQueryBuilder,
} from 'kysely';
import type { ListQuery, Named, NameQuery } from '../../../resources/application/repository.js';
import type { Column } from '../../../resources/infrastructure/column.js';
import { comparisonsOf } from '../../../resources/infrastructure/list-terms.js';
import type { Data, TableLayout } from '../../../resources/infrastructure/table.js';
import type { Database } from '../database.js';
import { COUNT } from '../select-page.js';
import { conditionOf, orderFor } from './narrow-list.js';
import { textMatches } from './text-sql.js';

export type AnyTables = Kysely<Record<string, Data>>;
type Select = SelectQueryBuilder<Record<string, Data>, string, Data>;
type Condition = RawBuilder<boolean>;

/** How much of a long text a list page or a name gets. */
const EXCERPT = sql.lit(200);

export function selectionOf(
  columns: readonly [string, Column][],
  isBrief = false,
): AliasedRawBuilder<unknown, string>[] {
  return columns.map(([, { kind, name }]) =>
    (isBrief && kind === 'text'
      ? sql`substr(${sql.id(name)}, 1, ${EXCERPT})`
      : sql`${sql.id(name)}`
    ).as(name),
  );
}

/** The reads of one table. */
export class RecordQueries {
  readonly #table: string;

  constructor(
    private readonly database: Database,
    private readonly layout: TableLayout,
  ) {
    this.#table = layout.description.table;
  }

  one(id: number, scope: object, { isLocked }: { isLocked: boolean }): Promise<Data | undefined> {
    return this.#where([sql`id = ${id}`, ...this.#within(scope)])
      .select(['id', ...selectionOf(this.layout.columns)])
      .$if(isLocked, (query) => query.forNoKeyUpdate())
      .executeTakeFirst();
  }

  /** The rows and their total come in one query. */
  async page(query: ListQuery, scope: object): Promise<{ rows: Data[]; total: number }> {
    const { page, perPage, sort, isBrief, snapshot } = query;
    if (snapshot) return this.#pageOfSnapshot(query, snapshot, scope);
    const { engine } = this.database;
    const search = query.search?.trim();
    const matching = this.#matching(query, scope);
    const order = orderFor(engine, this.layout, sort);
    const [count, offset] = [matching.select(COUNT), (page - 1) * perPage];
    const selection = ['id', ...selectionOf(this.layout.columns, isBrief)];

    // A search reads every row, so its matches are noted once, for the page and for the total.
    const matches = this.#db.selectFrom('keelson_matches');
    const select = search
      ? this.#db
          .with(
            (cte) => cte('keelson_matches').materialized(),
            () => matching.select(['id', order.key.as('sort_key')]),
          )
          .selectFrom(this.#table as never)
          .select([...selection, matches.select(COUNT).as('keelson_total')] as never)
          .where(
            sql<boolean>`id in ${matches
              .select('id')
              .orderBy(order.by(sql`sort_key`))
              .limit(perPage)
              .offset(offset)}`,
          )
      : matching
          .select([...selection, count.as('keelson_total')])
          .limit(perPage)
          .offset(offset);
    const rows: Data[] = await (select as Select).orderBy(order.by()).execute();

    const known = (rows[0]?.keelson_total ?? (page === 1 ? 0 : undefined)) as number | undefined;
    return { rows, total: known ?? (await count.executeTakeFirstOrThrow()).total };
  }

  names({ limit, ids, search, isWhole, refersTo }: NameQuery, scope: object): Promise<Named[]> {
    const { label } = this.layout.description;
    const labels = label ? [this.layout.columnOf(label).name] : [];
    const conditions = [
      ...this.#within(scope),
      ...(ids ? [sql<boolean>`id in (${ids.length > 0 ? sql.join(ids) : sql`null`})`] : []),
      ...(search === undefined ? [] : [textMatches(this.database.engine, labels, search, isWhole)]),
      ...(refersTo ? [this.#refersTo(refersTo)] : []),
    ];
    const name = labels[0]
      ? sql`substr(cast(${sql.id(labels[0])} as text), 1, ${EXCERPT})`
      : sql`null`;
    // With an order, PostgreSQL would search along the index, and on one core.
    return this.#where(conditions)
      .select(['id', name.as('name')])
      .$if(search === undefined, (query) => query.orderBy('id'))
      .limit(limit)
      .execute() as Promise<Named[]>;
  }

  async #pageOfSnapshot(
    query: ListQuery,
    snapshot: NonNullable<ListQuery['snapshot']>,
    scope: object,
  ): Promise<{ rows: Data[]; total: number }> {
    const { page, perPage, sort, isBrief } = query;
    const order = orderFor(this.database.engine, this.layout, sort).by();
    snapshot.ids ??= (await this.#matching(query, scope).select('id').orderBy(order).execute()).map(
      ({ id }) => id,
    );
    const ids = snapshot.ids.slice((page - 1) * perPage, page * perPage);
    // A record may have been deleted or hidden since.
    const rows: Data[] = await this.#where([
      sql`id in (${sql.join([null, ...ids])})`,
      ...this.#within(scope),
    ])
      .select(['id', ...selectionOf(this.layout.columns, isBrief)])
      .execute();
    const byId = new Map(rows.map((row) => [row.id, row]));
    return {
      rows: ids.map((id) => byId.get(id)).filter((row) => row !== undefined),
      total: snapshot.ids.length,
    };
  }

  #matching({ search = '', filter }: ListQuery, scope: object): Select {
    const searched = this.layout.search.map((field) => this.layout.columnOf(field).name);
    return this.#where([
      ...this.#within(scope),
      ...comparisonsOf(filter).map((comparison) => conditionOf(this.layout, comparison)),
      ...(search.trim() ? [textMatches(this.database.engine, searched, search.trim())] : []),
    ]);
  }

  get #db(): AnyTables {
    return this.database.query as unknown as AnyTables;
  }

  #where(conditions: Condition[]): Select {
    const all: Select = this.#db.selectFrom(this.#table);
    return conditions.reduce((query, condition) => query.where(condition), all);
  }

  #within(scope: object): Condition[] {
    return this.layout
      .scopeOf(scope)
      .map(([field, value]) => conditionOf(this.layout, [field, '=', value]));
  }

  #refersTo({ field, id }: NonNullable<NameQuery['refersTo']>): Condition {
    const [name, inRow = ''] = field.split('.');
    const rows = this.layout.rows.find(([each]) => each === name)?.[1];
    if (!rows) return conditionOf(this.layout, [field, '=', id]);
    const parents = this.#db
      .selectFrom(rows.table)
      .select(rows.parent)
      .where(rows.columns[inRow]!.name, '=', id);
    return sql`id in ${parents}`;
  }
}
