import { expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { KyselyMigrator } from 'keelson/database';
import { startDatabase } from './start-database.js';

/** A migration from the text of its class's members. */
function written(members: string) {
  // oxlint-disable-next-line typescript/no-implied-eval -- the text of the code is what is tested
  return new Function('sql', `return new (class { name = '9'; part = 'test'; ${members} })`)(sql);
}

const FIRST = `
  async up({ db }) { await db.schema.createTable('cars').addColumn('name', 'text', (c) => c.notNull()).execute(); }
  async down() {}`;

async function start() {
  const started = await startDatabase({ config: { 'database.migrateOnStart': false } });
  const migrator = (...all: string[]) => new KyselyMigrator(started.database, all.map(written));
  return { ...started, migrator };
}

test('a draft waits until it has code, and a migration that is empty on purpose does not', async () => {
  const { migrator } = await start();
  const draft = `async up({ db }) {\n // Draft: fill it in\n // await db.x('a');\n }`;
  expect(await migrator(draft).up()).toEqual([]);
  expect(await migrator(draft).status()).toEqual([
    { name: '9', part: 'test', state: 'pending', isDraft: true },
  ]);
  expect(
    await migrator(`${draft.replace("// await db.x('a');", 'await db;')} down() {}`).up(),
  ).toEqual(['9']);
  await migrator('down() {}').down();
  expect(await migrator('async up() {}').up()).toEqual(['9']);
});

test('a draft that is marked in code needs no comment, and losing the mark is no edit', async () => {
  const { migrator } = await start();
  expect(await migrator('skipWhileEmpty = true; async up({ db }) {}').up()).toEqual([]);
  expect(await migrator(`skipWhileEmpty = true; ${FIRST}`).up()).toEqual(['9']);
  expect((await migrator(FIRST).status())[0].isEdited).toBeUndefined();
});

test.each([
  ['a column', FIRST.replace("'name'", "'title'"), true],
  ['a constraint', FIRST.replace('.notNull()', '.notNull().unique()'), true],
  ['a helper method', `${FIRST} #more() {}`, true],
  ['a comment', FIRST.replace('await', "// It's new.\n /* 'a' */ await"), undefined],
  [
    'the style',
    FIRST.replaceAll("'", '"').replace('(c)', 'c').replace('());', '(),\n)').replaceAll(';', ''),
    undefined,
  ],
  ['down()', FIRST.replace('down() {}', 'down({ db }) { await db; }'), undefined],
])(
  'an applied migration counts as edited only if what it does may differ: %s',
  async (_, edited, isEdited) => {
    const { migrator } = await start();
    await migrator(FIRST).up();
    expect((await migrator(edited).status())[0].isEdited).toBe(isEdited);
    expect(await migrator(edited).acceptEdits()).toEqual(isEdited ? ['9'] : []);
    expect((await migrator(edited).status())[0].isEdited).toBeUndefined();
  },
);

test('a table of migrations without checksums is read, and gains them', async () => {
  const { migrator, raw } = await start();
  await raw(`create table migrations (name text primary key, part text not null, position integer not null);
    insert into migrations values ('1', 'gone', 1)`);
  expect(await migrator(FIRST).up()).toEqual(['9']);
  expect(await raw('select name from migrations where checksum is null')).toEqual([{ name: '1' }]);
});

const WHOLE = `async up(change) {
  await change.tableWithId('a "b"').addColumn('name', 'text').execute();
  await change.tableWithId('parts').addColumn('a', 'bigint', (c) => c.references('a "b".id')).execute();
  await sql\`create view names as select name from "a ""b"""\`.execute(change.db);
  await sql.raw(change.engine === 'sqlite'
    ? 'create virtual table words using fts5(text)'
    : \`create type mood as enum ('ok'); create type pair as (a int); create domain small as int; create sequence tickets;
       create materialized view counts as select count(*) from parts;
       create function one() returns int language sql as 'select 1'\`).execute(change.db);
}`;

test('a rebuild deletes all that was there, and counts ids from 1', async () => {
  const { migrator, raw } = await start();
  const add = () => raw(`insert into "a ""b""" (name) values ('x') returning id`);
  await migrator(WHOLE).up();
  await add();
  await raw('insert into parts (a) values (1)');

  expect(await migrator(WHOLE).rebuild()).toEqual(['9']);
  expect([await raw('select * from parts'), await add()]).toEqual([[], [{ id: 1 }]]);
  await expect(raw('select * from notes')).rejects.toThrow('notes');
});

test('a rebuild whose migration fails deletes nothing', async () => {
  const { migrator, add, all } = await start();
  await add('kept');
  await expect(migrator('up() { throw new Error("no") }').rebuild()).rejects.toThrow(
    'the schema is as it was',
  );
  expect(await all()).toEqual(['kept']);
});
