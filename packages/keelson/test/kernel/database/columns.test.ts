import { expect, test } from '@jest/globals';
import { sql, type SelectQueryBuilder } from 'kysely';
import {
  columnAtFault,
  Database,
  readBoolean,
  readDate,
  readHundredths,
  selectPage,
  writeHundredths,
  type BooleanColumn,
  type HundredthsColumn,
  type MomentColumn,
} from 'keelson/database';
import { startApp } from '../../../../../test/support/start-app.js';

interface Samples {
  id: number;
  code?: string;
  first?: number;
  second?: number;
  flag: BooleanColumn<null>;
  at: MomentColumn<null>;
  amount: HundredthsColumn<null>;
}

async function start() {
  const database = (await startApp()).container.get(Database);
  await sql`create table samples (
    id integer primary key, code text unique, first integer references samples (id),
    second integer references samples (id), flag boolean, at timestamptz, amount bigint)`.execute(
    database.query,
  );
  return { database, db: database.query.withTables<{ samples: Samples }>() };
}

test.each([
  [true, new Date('2027-03-01T09:30:00.123Z'), '9999999999999999.99'],
  [false, new Date('0001-01-01T00:00:00Z'), '-0.05'],
  [null, null, null],
])('%s, %j and %s come back as they went in', async (flag, at, amount) => {
  const { db } = await start();
  const row = await db
    .insertInto('samples')
    .values({ id: 1, flag, at, amount: writeHundredths(amount) })
    .returningAll()
    .executeTakeFirstOrThrow();
  expect([readBoolean(row.flag), readDate(row.at), readHundredths(row.amount)]).toEqual([
    flag,
    at,
    amount,
  ]);
});

test('a decimal with a third place is refused, not rounded', () => {
  expect(() => writeHundredths('0.125')).toThrow('two places');
});

test('a page has its rows and the total of all pages', async () => {
  const { database, db } = await start();
  await db
    .insertInto('samples')
    .values([{ id: 1 }, { id: 2 }, { id: 3 }, { id: 4 }])
    .execute();
  const query = db.selectFrom('samples').select('id').where('id', '>', 1).orderBy('id', 'desc');
  expect(await selectPage(database, query, { page: 2, perPage: 2 }, ({ id }) => id)).toEqual({
    items: [2],
    page: 2,
    perPage: 2,
    total: 3,
  });
});

test('a page beyond the last, of groups or of a union has the right total, and only its columns', async () => {
  const { database, db } = await start();
  await db
    .insertInto('samples')
    .values([1, 1, 2].map((first, index) => ({ id: index + 1, first })))
    .execute();
  const all = db.selectFrom('samples');
  const pageOf = async (query: SelectQueryBuilder<any, any, any>, page = 1) => {
    const { items, total } = await selectPage(database, query, { page, perPage: 1 }, (row) => row);
    return [items, total];
  };

  expect(await pageOf(all.select('id').orderBy('id'))).toEqual([[{ id: 1 }], 3]);
  expect(await pageOf(all.select('id').orderBy('id'), 4)).toEqual([[], 3]);
  expect(await pageOf(all.select('id').where('id', '>', 9))).toEqual([[], 0]);
  for (const query of [
    all.select('first').distinct(),
    all.select('first').groupBy('first'),
    all.select('first').union(all.select('first')),
  ])
    expect(await pageOf(query.orderBy('first'))).toEqual([[{ first: 1 }], 2]);
});

test.each([
  [{ id: 2, code: 'taken' }, 'code'],
  [{ id: 2, first: 9, second: 1 }, 'first'],
  [{ id: 2, first: 1, second: 9 }, 'second'],
])('writing %j fails on the column %s', async (values, column) => {
  const { database, db } = await start();
  await db.insertInto('samples').values({ id: 1, code: 'taken' }).execute();
  const error = await db
    .insertInto('samples')
    .values(values)
    .execute()
    .catch((thrown) => thrown);
  expect(await columnAtFault(database, 'samples', values, error)).toBe(column);
});
