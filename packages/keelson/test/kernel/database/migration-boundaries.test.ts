import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { Config } from 'keelson';
import { Database, KyselyMigrator } from 'keelson/database';
import { startApp } from '../../../../../test/support/start-app.js';
import { fail, startDatabase } from './start-database.js';

const isPostgres = Boolean(process.env.TEST_DATABASE_URL);
const running =
  (...statements) =>
  async ({ db }) => {
    for (const statement of statements) await sql.raw(statement).execute(db);
  };
const alone = (up, down = up) => ({ inTransaction: false, up, down });
const migratorOf = (database, ...steps) =>
  new KyselyMigrator(
    database,
    steps.map((step, index) => ({
      name: `m${index + 1}`,
      part: 'test',
      ...(typeof step === 'string' ? { up: running(step) } : step),
    })),
  );
const insert = (text) => `insert into notes values ('${text}')`;

test('a migration without a transaction runs between the others, and can be reverted', async () => {
  const { database, all } = await startDatabase();
  const steps = [insert('a'), alone(running('vacuum', insert('b')), running('vacuum'))];
  expect(await migratorOf(database, ...steps, insert('c')).up()).toEqual(['m1', 'm2', 'm3']);
  expect(await all()).toEqual(['a', 'b', 'c']);

  const second = await startDatabase();
  const migrator = migratorOf(second.database, ...steps);
  await migrator.up();
  expect(await migrator.down()).toBe('m2');
  expect((await migrator.status()).at(-1)).toMatchObject({ name: 'm2', state: 'pending' });
});

test('a failure says what stays', async () => {
  const { database, all } = await startDatabase();
  await expect(migratorOf(database, 'vacuum').up()).rejects.toThrow('inTransaction = false');
  await expect(
    migratorOf(database, insert('a'), alone(running(insert('b'), 'nonsense'))).up(),
  ).rejects.toThrow('m2 failed, and what it did before that stays');
  await expect(
    migratorOf(database, '', alone(running()), insert('c'), { up: fail }).up(),
  ).rejects.toThrow('m4 failed, and the schema is as m2 left it');
  expect(await all()).toEqual(['a', 'b']);
});

test('it may use repositories and transactions of its own, with a pool of one', async () => {
  const { database, add, all } = await startDatabase({ config: { 'database.poolSize': 1 } });
  const backfill = async () => {
    await database.run(() => add('a'));
    await database.run(() => add('b').then(fail)).catch(() => {});
    await add('c');
  };
  await migratorOf(database, alone(backfill)).up();
  expect(await all()).toEqual(['a', 'c']);
});

test('instances that start together run it once', async () => {
  const { app, database } = await startDatabase();
  const url = isPostgres
    ? await database.postgresUrl()
    : `sqlite:${app.container.get(Config).scratchDirectory}/test.sqlite`;
  const other = (await startApp({ config: { 'database.url': url } })).container.get(Database);
  let runs = 0;
  const index = alone(async (change) => {
    runs++;
    await sleep(300);
    await running(`create index ${isPostgres ? 'concurrently' : ''} i on notes (text)`)(change);
  });
  const applied = await Promise.all(
    [database, other].map((each) => migratorOf(each, insert('a'), index, insert('b')).up()),
  );
  expect([runs, applied.flat().sort()]).toEqual([1, ['m1', 'm2', 'm3']]);
});

if (isPostgres)
  describe('on PostgreSQL', () => {
    test.each([
      [
        'an enum value',
        "create type mood as enum ('ok'); alter type mood add value 'fine'",
        "create table days (mood mood default 'fine')",
      ],
      [
        'a deferred key',
        `create table links (text text references notes (text) initially deferred);
          insert into links values ('a'); ${insert('a')}`,
        'alter table links add column more text',
      ],
      ['a temporary table', 'create temp table t (a int)', 'create temp table t (a int)'],
    ])('a migration applies behind one with %s, also afresh', async (_, first, second) => {
      const { database, raw } = await startDatabase();
      await raw('drop table notes');
      const migrator = migratorOf(database, 'create table notes (text text unique)', first, second);
      expect(await migrator.up()).toEqual(['m1', 'm2', 'm3']);
      expect(await migrator.rebuild()).toEqual(['m1', 'm2', 'm3']);
    });

    test.each([
      'set local search_path = other',
      'set search_path = other',
      "select set_config('app.tenant', '7', false)",
      "set local time zone 'Asia/Tokyo'",
      'set lock_timeout = 0',
      'set role pg_monitor',
    ])('"%s" ends with its migration', async (statement) => {
      const { database, raw } = await startDatabase({ config: { 'database.poolSize': 1 } });
      const read = `select current_schema() as schema, current_user as role, current_setting('timezone') as zone,
        current_setting('lock_timeout') as wait, nullif(current_setting('app.tenant', true), '') as tenant`;
      const before = await raw(read);
      const seen: unknown[] = [];
      const look = { up: async () => void seen.push(await raw(read)) };
      await migratorOf(database, look, `create schema other; ${statement}`, look).up();
      expect(seen[1]).toEqual(seen[0]);
      expect(await raw(read)).toEqual(before);
    });

    test('a migration that uses its own enum value is told to be two', async () => {
      const { database, raw } = await startDatabase();
      await raw("create type mood as enum ('ok')");
      const both = { up: running("alter type mood add value 'fine'", "select 'fine'::mood") };
      await expect(migratorOf(database, both).up()).rejects.toThrow('use it in the next');
    });

    test('a concurrent build outlasts the timeout, and one that fails leaves no index behind', async () => {
      const { database, raw } = await startDatabase({ config: { 'database.timeoutSeconds': 1 } });
      await raw("insert into notes values ('a'), ('A')");
      const build = 'create unique index concurrently if not exists i on notes (lower(text))';
      const migrator = migratorOf(database, alone(running(build)));
      await expect(migrator.up()).rejects.toThrow('could not create unique index');

      await raw(build).catch(() => {});
      await raw("delete from notes where text = 'A'");
      await expect(migrator.up()).rejects.toThrow('Run "drop index concurrently public.i"');
      await raw('drop index i');

      const writer = database.run(() => raw(insert('b')).then(() => sleep(2500)));
      expect(await migrator.up()).toEqual(['m1']);
      await writer;
      await expect(raw(insert('B'))).rejects.toMatchObject({ code: '23505' });
    });
  });
else
  test.each([
    ['applies', 'select 1'],
    ['fails', 'nonsense'],
  ])('a pragma ends with a migration that %s', async (_, last) => {
    const { database, raw } = await startDatabase();
    const pragmas = running(
      'pragma ignore_check_constraints = on',
      'pragma case_sensitive_like = on',
      last,
    );
    await migratorOf(database, { up: pragmas })
      .up()
      .catch(() => {});
    expect(
      await raw("select *, 'a' like 'A' as alike from pragma_ignore_check_constraints"),
    ).toEqual([{ ignore_check_constraints: 0, alike: 1 }]);
  });
