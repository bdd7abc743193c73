import { copyFileSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { sql, type Kysely } from 'kysely';
import { DatabaseUnavailable } from 'keelson/database';
import { startApp } from '../../../../../test/support/start-app.js';
import { gate, startDatabase } from '../database/start-database.js';
import { scratchFolder } from '../support/scratch.js';
import { connectTo, notesIn, startSqlite } from './start-sqlite.js';

const IMPATIENT = { 'database.timeoutSeconds': 0.2 };

test("writes after another process's lock has refused some are stored", async () => {
  const { file, database, add, raw } = await startSqlite(IMPATIENT);
  const other = connectTo(file);
  other.exec('begin immediate');
  const refused = [
    add('x'),
    database.run(() => add('y')),
    raw("insert into notes values ('z') returning text"),
    raw('select 1; delete from notes'),
  ];
  for (const outcome of await Promise.allSettled(refused))
    expect(outcome).toEqual({ status: 'rejected', reason: expect.any(DatabaseUnavailable) });
  other.exec('rollback');

  await add('a');
  await database.run(() => add('b'));
  expect(notesIn(file)).toEqual(['a', 'b']);
});

test('while a write waits for a lock, reads and other requests go on', async () => {
  const { app, file, add, all } = await startSqlite({ 'database.timeoutSeconds': 20 });
  const other = connectTo(file);
  other.exec('begin immediate');
  const waiting = add('a');
  await sleep(10);
  expect([await all(), (await app.get('/health/ready')).status]).toEqual([[], 200]);
  other.exec('rollback');
  await waiting;
  expect(notesIn(file)).toEqual(['a']);
});

test('waiting for the one connection is bounded, and the refused write never runs', async () => {
  const { database, add, all } = await startSqlite(IMPATIENT);
  const [began, end] = [gate(), gate()];
  const slow = database.run(() => (began.open(), end.opened));
  await began.opened;
  await expect(add('a')).rejects.toMatchObject({
    cause: { message: expect.stringContaining('one connection was not free within 200 ms') },
  });
  end.open();
  await slow;
  expect(await all()).toEqual([]);
});

test.each([
  ['a full disk', 'insert into notes values (hex(zeroblob(1000000)))', 'not available'],
  [
    'a full disk within several rows',
    "insert into notes values ('x'), (hex(zeroblob(1000000)))",
    'not available',
  ],
  ['"or rollback"', "insert or rollback into notes values ('a')", 'Transaction was aborted'],
])('a transaction that goes on after %s fails whole', async (_, statement, message) => {
  const { file, database, raw, add } = await startSqlite();
  await raw('pragma max_page_count = 60');
  const work = async (db: Kysely<any>) => {
    for (const text of [
      "insert into notes values ('a')",
      statement,
      "insert into notes values ('b')",
    ])
      await sql
        .raw(text)
        .execute(db)
        .catch(() => {});
  };
  await expect(database.run(() => work(database.query))).rejects.toThrow(message);
  await expect(database.query.transaction().execute(work)).rejects.toThrow(message);
  await add('c');
  expect(notesIn(file)).toEqual(['c']);
});

test('after a clean stop the file alone is whole, also while another process has it open', async () => {
  const { app, file, add } = await startSqlite();
  connectTo(file).exec('select * from notes');
  await add('a');
  await app.close();
  copyFileSync(file, `${file}.copy`);
  expect(notesIn(`${file}.copy`)).toEqual(['a']);
});

test('a file that is deleted while in use takes no more writes, and readiness fails', async () => {
  const { app, file, add } = await startSqlite();
  rmSync(file);
  await expect(add('a')).rejects.toMatchObject({
    cause: { message: expect.stringContaining('was deleted or replaced while in use') },
  });
  expect((await app.get('/health/ready')).status).toBe(503);
});

test('a trigger is one statement, and does not set itself off', async () => {
  const { raw, all } = await startSqlite();
  await raw(`create trigger mark after update on notes begin
      update notes set text = case when 1 then text || '!' end; select ';';
    end; insert into notes values ('a'); update notes set text = 'b'`);
  expect(await all()).toEqual(['b!']);
});

test("errors keep SQLite's names as their codes", async () => {
  const { add, raw } = await startSqlite();
  await add('a');
  await expect(add('a')).rejects.toMatchObject({ code: 'SQLITE_CONSTRAINT_UNIQUE', rawCode: 2067 });
  await expect(raw('nonsense')).rejects.toMatchObject({ code: 'SQLITE_ERROR' });
});

test('a database in memory streams too', async () => {
  const { database, add, all } = await startDatabase({
    config: { 'database.url': 'sqlite::memory:' },
  });
  await add('a');
  for await (const { text } of (database.query as Kysely<any>)
    .selectFrom('notes')
    .selectAll()
    .stream())
    await add(`${text}2`);
  expect(await all()).toEqual(['a', 'a2']);
});

test.each([
  ['text.sqlite', 'no sound SQLite database'],
  ['text.sqlite/app.sqlite', 'Check the path in database.url'],
])('a start on %s says what is wrong', async (name, advice) => {
  const folder = scratchFolder({ 'text.sqlite': 'not a database '.repeat(50) });
  await expect(
    startApp({ config: { 'database.url': `sqlite:${folder}/${name}` } }),
  ).rejects.toThrow(advice);
});
