import { expect, test } from '@jest/globals';
import { CamelCasePlugin, CompiledQuery, sql, type Kysely } from 'kysely';
import * as postgresHelpers from 'kysely/helpers/postgres';
import * as sqliteHelpers from 'kysely/helpers/sqlite';
import { startIsolated } from './start-isolated.js';

type Query = (db: Kysely<any>) => Promise<unknown>;

test('without an organisation a query throws, and across them it sees all', async () => {
  const { organisations, texts } = await startIsolated();
  await expect(texts()).rejects.toThrow(/notes is an organisation's.*requireMember.*within/);
  expect(await organisations.across(texts)).toEqual(['one', 'two']);
  expect(await organisations.across(() => organisations.within(2, texts))).toEqual(['two']);
});

test('reads of one moment, which PostgreSQL gets together, stay each in its own organisation', async () => {
  const { organisations, texts } = await startIsolated();
  const outcomes = await Promise.allSettled([
    ...[1, 2, 1].map((id) => organisations.within(id, texts)),
    texts(),
  ]);
  expect(outcomes).toMatchObject([
    ...['one', 'two', 'one'].map((text) => ({ value: [text] })),
    { status: 'rejected' },
  ]);
});

test.each([['1'], [undefined], [0], [1.5], [NaN], ['across']])(
  'within(%j) is refused',
  async (id) => {
    const { organisations, texts } = await startIsolated();
    await expect(organisations.within(id as number, texts)).rejects.toThrow(
      "takes an organisation's id as a number",
    );
  },
);

test('a query that was built or compiled earlier belongs to the organisation that runs it', async () => {
  const { organisations, db } = await startIsolated();
  const built = await organisations.within(1, () => db.selectFrom('notes').select('text'));
  const compiled = [
    built.compile(),
    await organisations.within(1, () => built.compile()),
    await organisations.across(() => built.compile()),
  ];

  expect(await organisations.within(2, () => built.execute())).toEqual([{ text: 'two' }]);
  for (const query of compiled) {
    expect((await organisations.within(2, () => db.executeQuery(query))).rows).toEqual([
      { text: 'two' },
    ]);
    expect((await organisations.across(() => db.executeQuery(query))).rows).toHaveLength(2);
    await expect(db.executeQuery(query)).rejects.toThrow('no current organisation');
    await expect(organisations.within(2, () => db.executeQuery({ ...query }))).rejects.toThrow(
      'raw SQL',
    );
  }
});

test('streams, transactions, connections and plugins are scoped too', async () => {
  const { organisations, database, db } = await startIsolated();
  const read = (each: Kysely<any>) => each.selectFrom('notes').select('text').execute();
  const stream = async (each: Kysely<any>) => {
    const rows: unknown[] = [];
    for await (const row of each.selectFrom('notes').select('text').stream()) rows.push(row);
    return rows;
  };
  const ways = [
    () => stream(db),
    () => database.run(() => stream(database.query as any)),
    () => database.run(() => database.run(() => read(database.query as any))),
    () => database.runWithoutTimeout(read as any),
    () => database.detached(() => read(db)),
    () => db.transaction().execute(read),
    () => db.connection().execute(read),
    () => read(db.withoutPlugins()),
    () => read(db.withPlugin(new CamelCasePlugin())),
  ];
  for (const way of ways)
    expect(await organisations.within(2, way as () => unknown)).toEqual([{ text: 'two' }]);
  await expect(stream(db)).rejects.toThrow('no current organisation');

  const inOneTransaction = database.run(() =>
    Promise.all([1, 2, 1].map((id) => organisations.within(id, () => read(database.query as any)))),
  );
  expect((await inOneTransaction).flat().map(({ text }) => text)).toEqual(['one', 'two', 'one']);
});

test.each<[string, Query]>([
  ['raw SQL', (db) => sql`select * from "NOTES"`.execute(db)],
  ['raw SQL', (db) => db.executeQuery(CompiledQuery.raw('delete from main.notes'))],
  ['raw SQL', (db) => sql`select * from ${sql.raw('no')}${sql.raw('tes')}`.execute(db)],
  ['raw SQL', (db) => db.selectFrom(sql.table('notes').as('n')).selectAll().execute()],
  [
    'raw SQL',
    (db) =>
      db
        .selectFrom('users')
        .select(sql`(select 1 from users, notes)`.as('n'))
        .execute(),
  ],
  [
    'raw SQL',
    (db) =>
      db
        .selectFrom('users')
        .select('id')
        .where('id', 'in', sql.table('notes') as any)
        .execute(),
  ],
  [
    'raw SQL',
    (db) =>
      db
        .selectFrom('users')
        .selectAll()
        .modifyEnd(sql`, notes`)
        .execute(),
  ],
  [
    'raw SQL',
    (db) =>
      db
        .mergeInto('notes')
        .using('users', 'users.id', 'notes.id')
        .whenMatched()
        .thenDelete()
        .execute(),
  ],
  ['raw SQL', (db) => db.schema.dropTable('notes').execute()],
  [
    'changes the schema',
    (db) => db.schema.createView('mine').as(db.selectFrom('notes').selectAll()).execute(),
  ],
  [
    'full join',
    (db) => db.selectFrom('users').fullJoin('notes', 'users.id', 'notes.id').selectAll().execute(),
  ],
  [
    'parenthesis',
    (db) =>
      db
        .selectFrom('notes')
        .selectAll()
        .where(sql<boolean>`id = 1) or (id = 2`)
        .execute(),
  ],
  [
    'raw SQL',
    (db) => db.selectNoFrom(sql`(select 1 from (select ')') as a, notes)`.as('n')).execute(),
  ],
  [
    'raw SQL',
    (db) => db.selectNoFrom(sql`(select 1 from (select $$)$$) as a, (notes))`.as('n')).execute(),
  ],
  [
    'modifyEnd',
    (db) =>
      db
        .deleteFrom('notes')
        .modifyEnd(sql`or true`)
        .execute(),
  ],
  [
    'same name',
    (db) =>
      db
        .with('notes', () => db.selectFrom('users').select('id'))
        .selectFrom('notes')
        .selectAll()
        .execute(),
  ],
  ['replace', (db) => db.replaceInto('notes').values({ id: 2 }).execute()],
  ['replace', (db) => db.insertInto('notes').orReplace().values({ id: 2 }).execute()],
  ['may conflict', (db) => db.insertInto('notes').orIgnore().values({ id: 2 }).execute()],
  [
    'sets organisation_id',
    (db) =>
      db
        .insertInto('notes')
        .values([{ id: 3 }, { id: 4, organisation_id: 2 }])
        .execute(),
  ],
  [
    'sets organisation_id',
    (db) =>
      db
        .updateTable('notes')
        .set('organisation_id', sql`2`)
        .execute(),
  ],
  [
    'sets organisation_id',
    (db) =>
      db
        .updateTable('notes')
        .set({ text: sql`'a', organisation_id = 2` })
        .execute(),
  ],
  [
    'sets organisation_id',
    (db) =>
      db
        .insertInto('notes')
        .values({ id: 3, text: 'one' })
        .onConflict((each) => each.column('text').doUpdateSet({ organisation_id: 2 }))
        .execute(),
  ],
])('refuses what it cannot scope, and says why: %s (%#)', async (reason, query) => {
  const { organisations, db, texts } = await startIsolated();
  await expect(organisations.within(1, () => query(db))).rejects.toMatchObject({
    name: 'IsolationError',
    message: expect.stringContaining(reason),
  });
  expect(await organisations.across(texts)).toEqual(['one', 'two']);
});

test("a column, a qualifier or a value may have a table's name", async () => {
  const { organisations, db } = await startIsolated();
  await organisations.within(1, async () => {
    const row = await db
      .selectFrom('notes')
      .selectAll()
      .forUpdate('notes')
      .executeTakeFirstOrThrow();
    await db
      .updateTable('notes')
      .set({ ...row, notes: 'select * from notes', due: new Date('2027-03-01T10:00Z') })
      .execute();
    const query = db
      .selectFrom('notes')
      .select([
        sql`upper(notes)`.as('loud'),
        sql`text is distinct from notes.due || ''`.as('differs'),
        'due',
      ])
      .where(sql<boolean>`text <> 'notes'`)
      .where('due', '=', new Date('2027-03-01T10:00Z'));
    expect(await query.execute()).toMatchObject([
      { loud: 'SELECT * FROM NOTES', due: '2027-03-01' },
    ]);
  });
});

test("Kysely's JSON helpers are scoped, also under a key with the table's name", async () => {
  const { organisations, database, db } = await startIsolated();
  const { jsonArrayFrom, jsonBuildObject } =
    database.engine === 'sqlite' ? sqliteHelpers : postgresHelpers;
  const texts = jsonArrayFrom(db.selectFrom('notes').select('text'));
  const query = db.selectNoFrom(jsonBuildObject({ first: texts, notes: texts }).as('all'));
  const { all } = await organisations.within(2, () => query.executeTakeFirstOrThrow());
  // SQLite gives text, and whether the inner lists are text too depends on its version.
  expect(JSON.stringify(all).match(/\w+/g)).toEqual([
    'first',
    'text',
    'two',
    'notes',
    'text',
    'two',
  ]);
});

test('an insert may name its own organisation, in some rows or in all', async () => {
  const { organisations, db, texts } = await startIsolated();
  const rows = [
    { id: 3, text: 'three', organisation_id: 2 },
    { id: 4, text: 'four' },
  ];
  await organisations.within(2, () => db.insertInto('notes').values(rows).execute());
  expect(await organisations.within(2, texts)).toEqual(['two', 'three', 'four']);
});

test('each() visits every organisation, also after one has failed', async () => {
  const { organisations, texts } = await startIsolated();
  const seen: unknown[] = [];
  const visiting = organisations.each(async (id) => {
    seen.push([id, organisations.currentId, await texts()]);
    if (id === 1) throw new Error('No stamps');
  });
  await expect(visiting).rejects.toThrow(/all others: 1\. .*No stamps/);
  expect(seen).toEqual([
    [1, 1, ['one']],
    [2, 2, ['two']],
  ]);
});
