// Random queries of two tables of an organisation's and a shared one. All three have the columns id, ref, n and label.

import { CompiledQuery, sql, type Kysely } from 'kysely';

export const SCOPED = ['clients', 'invoices'];
/** Each organisation's rows have the ids of its remainder by three. */
export const OWN_IDS = [2, 5, 8, 11, 14, 17];

/** The same seed builds the same query on any database. */
export class RandomQuery {
  /** It has a shape that the manual lists as refused. */
  mayBeRefused = false;
  /** It inserts an id that another organisation has, which the primary key refuses. */
  takesForeignId = false;
  readonly shapes = new Set<string>();
  #aliases = 0;

  constructor(
    private readonly db: Kysely<any>,
    private readonly engine: string,
    private seed: number,
  ) {}

  build(): CompiledQuery {
    const query = this.#one({
      select: () => this.#select(2),
      'select again': () => this.#select(2),
      cte: () => this.#withCte(),
      union: () =>
        this.#simple(1)[this.#pick(['union', 'unionAll', 'except', 'intersect'])](this.#simple(1)),
      update: () => this.#update(),
      delete: () => this.#delete(),
      insert: () => this.#insert(),
      statement: () => this.#rawStatement(),
    });
    return 'sql' in query ? query : query.compile(this.db);
  }

  #select(depth: number): any {
    const [source, first] = this.#source(depth);
    const names = [first];
    let query: any = this.db.selectFrom(source);
    for (let joins = this.#below(3); joins > 0; joins--) {
      const [joined, name] = this.#source(depth - 1, names);
      const other = this.#pick(names);
      const on = (join) =>
        join.on(
          this.#one({
            'plain on': () =>
              sql`${sql.ref(`${name}.${this.#pick(['id', 'n'])}`)} = ${sql.ref(`${other}.${this.#pick(['ref', 'n'])}`)}`,
            'raw or in on': () =>
              sql`${sql.ref(`${name}.n`)} = ${sql.ref(`${other}.n`)} or ${sql.ref(`${name}.n`)} = 1`,
            'any on': () => this.#condition([name, other], 0),
          }),
        );
      query = this.#one({
        'inner join': () => query.innerJoin(joined, on),
        'left join': () => query.leftJoin(joined, on),
        'left join again': () => query.leftJoin(joined, on),
        'cross join': () => query.crossJoin(joined),
        ...(this.#below(6) === 0 && {
          'right join': () => this.#refusable(query.rightJoin(joined, on)),
        }),
      });
      names.push(name);
    }
    query = this.#filtered(query, names, depth);
    const column = (name: string) => `${this.#pick(names)}.${name}`;
    return this.#one({
      columns: () =>
        query.select([
          `${column('id')} as id`,
          `${column('ref')} as ref`,
          `${column('n')} as n`,
          `${column('label')} as label`,
        ]),
      'scalar subquery': () =>
        query.select([
          `${column('id')} as id`,
          this.#scalar(names, depth - 1).as('ref'),
          `${column('n')} as n`,
          `${column('label')} as label`,
        ]),
      aggregate: () => {
        const key = column('n');
        return query
          .select([
            sql`cast(count(*) as integer)`.as('id'),
            sql`max(${sql.ref(column('id'))})`.as('ref'),
            `${key} as n`,
            sql`min(${sql.ref(column('label'))})`.as('label'),
          ])
          .groupBy(key)
          .having(sql`count(*)`, '>', this.#below(2));
      },
      window: () =>
        query.select([
          `${column('id')} as id`,
          sql`cast(count(*) over () as integer)`.as('ref'),
          `${column('n')} as n`,
          `${column('label')} as label`,
        ]),
    });
  }

  /** One column of one table. */
  #simple(depth: number, outer: string[] = []): any {
    const [source, name] = this.#table(outer);
    return this.#filtered(this.db.selectFrom(source), [name, ...outer], depth).select(
      `${name}.${this.#pick(['id', 'ref', 'n'])} as value`,
    );
  }

  #scalar(outer: string[], depth: number): any {
    const [source, name] = this.#table(outer);
    return this.#filtered(this.db.selectFrom(source), [name, ...outer], depth).select(
      sql`cast(count(*) as integer)`.as('value'),
    );
  }

  #withCte(): any {
    const isShadow = this.#below(8) === 0 && this.engine === 'postgres';
    const name = isShadow ? this.#refusable('clients') : 'picked';
    const [source, other] = this.#table([name]);
    return (this.db.with(name, () => this.#select(1)) as any)
      .selectFrom([name, source])
      .whereRef(`${name}.n`, '=', `${other}.n`)
      .select([`${name}.id as id`, `${other}.id as other`]);
  }

  #update(): any {
    const table = this.#pick([...SCOPED, 'countries']);
    const name = this.#below(2) ? table : 'target';
    let query: any = this.db.updateTable(name === table ? table : `${table} as target`);
    const names = [name];
    if (this.#below(3) === 0) {
      const [source, other] = this.#table([table, name]);
      query = query.from(source).whereRef(`${other}.n`, '=', `${name}.n`);
      names.push(other);
    }
    // A value that is read from the table being changed would depend on the order of its rows.
    const elsewhere = this.db
      .selectFrom(table === 'clients' ? 'invoices' : 'clients')
      .select(sql`max(id)`.as('value'));
    const values = this.#one({
      'set value': () => ({ n: this.#below(4) }),
      'set raw': () => ({ n: sql`${sql.ref(`${name}.n`)} + 1` }),
      'set subquery': () => ({ n: elsewhere }),
      ...(table !== 'countries' &&
        this.#below(4) === 0 && { move: () => this.#refusable({ organisation_id: 1 }) }),
    });
    return this.#filtered(query.set(values), names, 1);
  }

  #delete(): any {
    const table = this.#pick([...SCOPED, 'countries']);
    let query: any = this.db.deleteFrom(table);
    if (this.engine === 'postgres' && this.#below(3) === 0) {
      const [source, other] = this.#table([table]);
      query = query.using(source).whereRef(`${other}.n`, '=', `${table}.n`);
    }
    return this.#filtered(query, [table], 1).returning(`${table}.id`);
  }

  #insert(): any {
    const table = this.#pick(SCOPED);
    const id = this.#pick([100, 101, 102, ...OWN_IDS.slice(0, 2), 1]);
    this.takesForeignId = id === 1;
    const row = {
      id,
      n: this.#below(2) ? 3 : this.#scalar([table], 0),
      label: this.#pick(['a', 'b', 'f', 'g', 'new']),
    };
    const rows = this.#below(3) ? row : [row, { id: 200, label: 'second' }];
    const query: any = this.db.insertInto(table).values(rows);
    const upsert = (conflict) => conflict.doUpdateSet({ n: sql`excluded.n + 10` });
    return this.#one({
      'plain insert': () => query,
      'upsert by label': () => query.onConflict((conflict) => upsert(conflict.column('label'))),
      'upsert by id': () => query.onConflict((conflict) => upsert(conflict.column('id'))),
      'upsert where': () =>
        query.onConflict((conflict) =>
          upsert(conflict.column('label')).where(sql`${sql.ref(`${table}.n`)} = 1 or 1 = 1`),
        ),
      'do nothing by id': () => query.onConflict((conflict) => conflict.column('id').doNothing()),
      'do nothing': () => query.onConflict((conflict) => conflict.column('label').doNothing()),
      'do nothing at all': () =>
        this.#refusable(query.onConflict((conflict) => conflict.doNothing())),
      'insert select': () =>
        this.#refusable(
          this.db
            .insertInto(table)
            .columns(['id'])
            .expression(this.db.selectFrom('countries').select(sql`id + 300`.as('id'))),
        ),
      'copy to shared': () =>
        this.db
          .insertInto('countries')
          .columns(['id'])
          .expression(this.db.selectFrom(table).select(sql`id + 300`.as('id'))),
    }).returning('id');
  }

  #rawStatement(): any {
    const table = this.#pick([...SCOPED, 'countries']);
    this.mayBeRefused = table !== 'countries';
    return this.#one({
      'raw statement': () => sql.raw(`select id from ${this.#spelling(table)}`),
      'compiled raw': () => CompiledQuery.raw(`update ${this.#spelling(table)} set n = 0`),
      'raw around builder': () => (
        (this.mayBeRefused = false),
        sql`select count(*) as total from ${this.#simple(1)} as counted`
      ),
    });
  }

  #filtered(query: any, names: string[], depth: number): any {
    for (let count = this.#below(3); count > 0; count--)
      query = query.where(this.#condition(names, depth));
    return query;
  }

  #condition(names: string[], depth: number): any {
    const column = () => sql.ref(`${this.#pick(names)}.${this.#pick(['id', 'ref', 'n', 'n'])}`);
    return this.#one({
      comparison:
        () =>
        ({ eb }) =>
          eb(column(), this.#pick(['=', '<', '>=', '<>']), this.#below(6)),
      'raw or': () => sql`${column()} = ${this.#below(4)} or ${column()} > 2`,
      'is null': () => sql`${column()} is null or ${column()} < 9`,
      ...(depth > 0 && {
        or:
          () =>
          ({ or }) =>
            or([sql`${column()} = 1`, sql`${column()} = 2`]),
        'in subquery':
          () =>
          ({ eb }) =>
            eb(column(), this.#pick(['in', 'not in']), this.#simple(depth - 1)),
        exists:
          () =>
          ({ exists }) =>
            exists(this.#simple(depth - 1, names)),
        'subquery in raw': () => sql`${column()} < ${this.#scalar(names, depth - 1)}`,
        ...(this.#below(5) === 0 && {
          'raw subquery': () =>
            this.#refusable(
              sql`${column()} in (select n from ${sql.raw(this.#spelling(this.#pick(SCOPED)))})`,
            ),
        }),
      }),
    });
  }

  #source(depth: number, taken: string[] = []): [any, string] {
    if (depth <= 0 || this.#below(4) > 0) return this.#table(taken);
    const name = `t${this.#aliases++}`;
    return this.#below(6) > 0
      ? [this.#select(depth - 1).as(name), name]
      : [this.#refusable(sql.table(this.#pick(SCOPED)).as(name)), name];
  }

  #table(taken: string[]): [string, string] {
    const table = this.#pick([...SCOPED, ...SCOPED, 'countries']);
    if (!taken.includes(table) && this.#below(2)) return [table, table];
    // An alias may be the name of another table.
    const other = [...SCOPED, 'countries'].find((name) => name !== table && !taken.includes(name));
    const alias = other && this.#below(6) === 0 ? other : `t${this.#aliases++}`;
    return [`${table} as ${alias}`, alias];
  }

  #spelling(table: string): string {
    return this.#pick([
      table,
      `"${table}"`,
      table.toUpperCase(),
      `/* a. */${table}`,
      `\n${table}\n`,
    ]);
  }

  #refusable<T>(value: T): T {
    this.mayBeRefused = true;
    return value;
  }

  #one(choices: Record<string, () => any>): any {
    const name = this.#pick(Object.keys(choices));
    this.shapes.add(name);
    return choices[name]();
  }

  #pick<T>(items: readonly T[]): T {
    return items[this.#below(items.length)];
  }

  #below(limit: number): number {
    this.seed = (Math.imul(this.seed, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }
}
