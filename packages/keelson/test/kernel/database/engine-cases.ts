import { sql, type Kysely } from 'kysely';
import { Database } from 'keelson/database';

/** Where the engines differ. Each such case is listed in docs/database.md. */
export class Each {
  constructor(
    readonly sqlite: unknown,
    readonly postgres: unknown,
  ) {}
}

export class Refused {
  constructor(readonly reason: RegExp) {}
}

type Case = [name: string, run: (db: Kysely<any>, database: Database) => Promise<unknown>, unknown];

const each = (sqlite: unknown, postgres: unknown) => new Each(sqlite, postgres);
const refused = (reason: RegExp) => new Refused(reason);
const raw = async (db: Kysely<any>, text: string) => (await sql.raw<any>(text).execute(db)).rows;
const MIDNIGHT = new Date('2025-03-01T00:00:00Z');
// Already the next day east of Greenwich, and an hour that New York's clocks skip.
const EVENING = new Date('2025-03-01T23:30:00.123Z');
const SKIPPED = new Date('2025-03-09T02:30:00Z');
const OLD = new Date('1800-06-01T12:00:00Z');
const instant = (date: Date) => each(date.toISOString(), date);

const VALUES: [type: string, written: unknown, read: unknown][] = [
  ['text', 'Zoë 😀 \'";--\\', 'Zoë 😀 \'";--\\'],
  ['text', '', ''],
  ['text', '007', '007'],
  ['text', 4711, '4711'],
  ['text', 2 ** 53 - 1, '9007199254740991'],
  ['text', 1.5, '1.5'],
  ['text', null, null],
  ['text', true, each('1', 'true')],
  ['text', 'a\0b', refused(/NUL character/)],
  ['text', new Map(), refused(/a Map or a Set/)],
  ['text', Promise.resolve(), refused(/Await it first/)],
  ['varchar(3)', 'abcd', each('abcd', refused(/too long/))],
  ['smallint', -32_768, -32_768],
  ['integer', 2 ** 31 - 1, 2 ** 31 - 1],
  ['integer', '42', 42],
  ['integer', 2 ** 31, each(2 ** 31, refused(/out of range/))],
  ['integer', 'abc', each('abc', refused(/invalid input/))],
  ['integer', NaN, refused(/NaN/)],
  ['bigint', 2 ** 53 - 1, 2 ** 53 - 1],
  ['bigint', -(2 ** 53 - 1), -(2 ** 53 - 1)],
  ['bigint', 7n, 7],
  ['bigint', 9_007_199_254_740_993n, 9_007_199_254_740_993n],
  ['bigint', '9007199254740993', 9_007_199_254_740_993n],
  ['bigint', 2n ** 63n - 1n, 2n ** 63n - 1n],
  ['bigint', -(2n ** 63n), -(2n ** 63n)],
  ['bigint', 2n ** 63n, refused(/64 bits|out of range/)],
  ['double precision', 0.1 + 0.2, 0.1 + 0.2],
  ['double precision', 3, 3],
  ['double precision', 1e-20, 1e-20],
  ['double precision', -0.9999999999999999, -0.9999999999999999],
  ['double precision', Number.MAX_VALUE, Number.MAX_VALUE],
  ['double precision', Number.MIN_VALUE, Number.MIN_VALUE],
  ['double precision', -Infinity, -Infinity],
  ['double precision', NaN, each(refused(/NaN/), NaN)],
  ['real', 0.123456789, each(0.123456789, 0.12345679)],
  ['numeric(10, 2)', '19.90', each(19.9, '19.90')],
  ['numeric', '0.12345678901234567891', each(0.12345678901234568, '0.12345678901234567891')],
  ['boolean', true, each(1, true)],
  ['boolean', false, each(0, false)],
  ['bytea', Buffer.from([0, 255]), Buffer.from([0, 255])],
  ['bytea', Buffer.alloc(0), Buffer.alloc(0)],
  ['bytea', new Uint8Array([1, 2, 3]).subarray(1), Buffer.from([2, 3])],
  ['bytea', new Uint8Array([1, 2]).buffer, Buffer.from([1, 2])],
  ['uuid', '123e4567-e89b-12d3-a456-426614174000', '123e4567-e89b-12d3-a456-426614174000'],
  ['json', '{"a":[1]}', each('{"a":[1]}', { a: [1] })],
  ['jsonb', { a: 1 }, each(refused(/Stringify/), { a: 1 })],
  ['time', '23:59:59', '23:59:59'],
  ['date', '2025-03-01', '2025-03-01'],
  ['date', MIDNIGHT, '2025-03-01'],
  ['date', EVENING, '2025-03-01'],
  ['date', new Date('0001-01-01T00:00:00Z'), '0001-01-01'],
  ['date', new Date('9999-12-31T23:59:59Z'), '9999-12-31'],
  ['date', new Date(NaN), refused(/an invalid Date/)],
  ['timestamp', EVENING, instant(EVENING)],
  ['timestamp', SKIPPED, instant(SKIPPED)],
  ['timestamp', '2025-03-09 02:30:00', instant(SKIPPED)],
  ['timestamptz', EVENING, instant(EVENING)],
  ['timestamptz', OLD, instant(OLD)],
  ['timestamptz', new Date(0), instant(new Date(0))],
  ['date[]', [MIDNIGHT], each(refused(/Stringify/), [MIDNIGHT])],
  ['timestamp[]', [[SKIPPED, null]], each(refused(/Stringify/), [[SKIPPED, null]])],
];

const roundTrip = (type: string, value: unknown) => async (db: Kysely<any>) => {
  await raw(db, `create table t (value ${type})`);
  await db
    .insertInto('t')
    .values({ value: sql.val(value) })
    .execute();
  return (await db.selectFrom('t').selectAll().executeTakeFirstOrThrow()).value;
};

const VIOLATIONS = [
  ["insert into t (id, code) values (2, 'a')", 'Unique'],
  ["insert into t (id, code) values (1, 'b')", 'Unique'],
  ["insert into t (id, code) values (2, 'A')", 'Unique'],
  ["insert into u (name) values ('x')", 'Unique'],
  ['insert into t (id, code) values (2, null)', 'NotNull'],
  ["insert into t (id, code) values (2, '') returning id", 'Check'],
  ["insert into u (name, plain) values ('y', 9)", 'ForeignKey'],
  ["insert into u (name, late) values ('y', 9) returning name", 'ForeignKey'],
  ['delete from t', 'ForeignKey'],
  ['select * from nothing', 'none'],
];

const violating = (statement: string) => async (db: Kysely<any>) => {
  await raw(
    db,
    `create table t (id integer primary key, code text not null unique check (code <> ''));
     create unique index folded on t (lower(code));
     create table u (name text primary key, plain integer references t, held integer references t on delete restrict,
       late integer references t deferrable initially deferred);
     insert into t values (1, 'a'); insert into u (name, held) values ('x', 1)`,
  );
  const error = await raw(db, statement).catch((thrown) => thrown);
  const kinds = ['Unique', 'ForeignKey', 'NotNull', 'Check'].filter((kind) =>
    Database[`is${kind}Violation`](error),
  );
  const [{ count }] = await raw(db, 'select count(*) as count from t, u');
  return [kinds.join() || 'none', count];
};

const withNumbers =
  (work: Case[1]): Case[1] =>
  async (db, database) => {
    await raw(db, 'create table t (n integer); insert into t values (1), (2), (3), (4), (5)');
    return work(db, database);
  };
const numbers = async (db: Kysely<any>) =>
  (await raw(db, 'select n from t order by n')).map(({ n }) => n);

async function copyByStream(database: Database, limit = Infinity) {
  const db: Kysely<any> = database.query;
  for await (const { n } of db
    .selectFrom('t')
    .selectAll()
    .where('n', '>', 1)
    .orderBy('n')
    .stream(2)) {
    if (n > limit) break;
    await db
      .insertInto('t')
      .values({ n: n * 10 })
      .execute();
  }
  return numbers(db);
}

async function collect(rows: AsyncIterable<unknown>) {
  const all: unknown[] = [];
  for await (const row of rows) all.push(row);
  return all;
}

/** Each runs in an empty database, under `database.utc`. */
export const CASES: Case[] = [
  ...VALUES.map(([type, value, read], index): Case => [
    `${index}: ${type}`,
    roundTrip(type, value),
    read,
  ]),
  ...VIOLATIONS.map(([statement, kind]): Case => [statement, violating(statement), [kind, 1]]),
  ['a row is a plain object', (db) => raw(db, 'select 1 as one'), [{ one: 1 }]],
  [
    'a Date finds its day, and one Date serves a day and an instant',
    async (db) => {
      await raw(db, 'create table t (day date unique, at timestamptz)');
      await db
        .insertInto('t')
        .values([{ day: EVENING, at: EVENING }, { day: SKIPPED }])
        .execute();
      await db.updateTable('t').set({ day: OLD }).where('day', 'in', [SKIPPED]).execute();
      const count = async (filter) =>
        (await db.selectFrom('t as x').selectAll().where(filter).execute()).length;
      return [
        await count((eb) => eb('day', '=', '2025-03-01')),
        await count((eb) => eb('day', '=', '1800-06-01')),
        await count((eb) => eb('x.day', '>=', EVENING)),
        await count((eb) => eb.between('day', EVENING, EVENING)),
        await count((eb) => eb('at', '=', EVENING)),
      ];
    },
    [1, 1, 1, 1, 1],
  ],
  [
    'a Date in raw SQL reads back as its day',
    async (db) => {
      await raw(db, 'create table t (day date)');
      return (await sql`insert into t values (${EVENING}) returning day`.execute(db)).rows;
    },
    [{ day: '2025-03-01' }],
  ],
  [
    "the database's own clock is read as UTC",
    async (db) => {
      await raw(db, 'create table t (at timestamptz default current_timestamp)');
      const [{ at }] = await raw(db, 'insert into t default values returning at');
      return Math.round(Math.abs(Date.now() - new Date(at).getTime()) / 3_600_000);
    },
    0,
  ],
  [
    'an integer parameter divides as one',
    withNumbers(
      async (db) => (await sql`select n / ${2} as half from t where n = 5`.execute(db)).rows,
    ),
    [{ half: 2 }],
  ],
  [
    'aggregates',
    withNumbers((db) => raw(db, 'select count(*) as count, sum(n) as sum, avg(n) as mean from t')),
    each([{ count: 5, sum: 15, mean: 3 }], [{ count: 5, sum: 15, mean: '3.0000000000000000' }]),
  ],
  [
    'like, and the place of null',
    withNumbers(async (db) => [
      (await raw(db, "select 1 where 'A' like 'a'")).length,
      (await raw(db, 'insert into t values (null); select n from t order by n limit 1'))[0].n,
    ]),
    each([1, null], [0, 1]),
  ],
  [
    'changed rows are counted',
    withNumbers(async (db) => {
      const texts = [
        'update t set n = 0 where n > 3',
        'delete from t where n = 1 returning n',
        'create table u (n integer)',
      ];
      const counts: unknown[] = [];
      for (const text of texts) counts.push((await sql.raw(text).execute(db)).numAffectedRows);
      return counts;
    }),
    [2n, 1n, undefined],
  ],
  [
    'several statements all run, and the last gives the rows',
    (db) =>
      raw(db, "create table t (a text); -- one; two\ninsert into t values (';'); select a from t;"),
    [{ a: ';' }],
  ],
  [
    'several statements fail together',
    withNumbers((db) => raw(db, 'delete from t; select * from nothing').catch(() => numbers(db))),
    [1, 2, 3, 4, 5],
  ],
  [
    'several statements with parameters',
    withNumbers((db) =>
      sql`delete from t where n > ${1}; insert into t values (${7})`
        .execute(db)
        .then(() => numbers(db)),
    ),
    each([1, 7], refused(/multiple commands/)),
  ],
  ['a text with no statement', (db) => raw(db, ' -- nothing\n;'), []],
  ['a statement that no transaction may hold', (db) => raw(db, 'vacuum'), []],
  [
    '70,000 parameters',
    withNumbers((db) =>
      db.selectFrom('t').selectAll().where('n', 'in', Array(70_000).fill(1)).execute(),
    ),
    refused(/has 70000 parameters, and \w+ takes at most \d+\. Send the values in batches/),
  ],
  [
    'a transaction that goes on after a failed statement',
    withNumbers((db, database) =>
      database
        .run(() =>
          raw(db, 'delete from t').then(() => raw(db, 'select * from nothing').catch(() => {})),
        )
        .then(() => numbers(db)),
    ),
    each([], refused(/Transaction was aborted: relation "nothing"/)),
  ],
  [
    'a stream reads a snapshot while its loop writes',
    withNumbers((_, database) => copyByStream(database)),
    [1, 2, 3, 4, 5, 20, 30, 40, 50],
  ],
  [
    'the same inside a transaction',
    withNumbers((_, database) => database.run(() => copyByStream(database))),
    [1, 2, 3, 4, 5, 20, 30, 40, 50],
  ],
  [
    'streams that are left early give their connections back',
    withNumbers(async (_, database) => {
      for (let round = 0; round < 12; round++) await copyByStream(database, 0);
      return database.run(() => copyByStream(database, 2));
    }),
    [1, 2, 3, 4, 5, 20],
  ],
  [
    'a stream gives the values that a query gives',
    async (db) => {
      await raw(db, 'create table t (big bigint, bytes bytea, day date)');
      await db
        .insertInto('t')
        .values({ big: 2n ** 60n, bytes: Buffer.from('a'), day: EVENING })
        .execute();
      return collect(db.selectFrom('t').selectAll().stream());
    },
    [{ big: 2n ** 60n, bytes: Buffer.from('a'), day: '2025-03-01' }],
  ],
  [
    'a stream of a change',
    withNumbers(async (db) => [
      await collect(db.deleteFrom('t').where('n', '=', 1).returningAll().stream()),
      await numbers(db),
    ]),
    [[{ n: 1 }], [2, 3, 4, 5]],
  ],
  [
    'a stream that fails',
    (db) => collect(db.selectFrom('nothing').selectAll().stream()),
    refused(/nothing/),
  ],
];

/** Without the setting, as in a project of the first release. */
export const localCases = (zone: string): Case[] => [
  ['an instant', roundTrip('timestamptz', OLD), instant(OLD)],
  ['a timestamp', roundTrip('timestamp', EVENING), instant(EVENING)],
  [
    'a day',
    roundTrip('date', MIDNIGHT),
    each(MIDNIGHT.toISOString(), zone === 'America/New_York' ? '2025-02-28' : '2025-03-01'),
  ],
];
