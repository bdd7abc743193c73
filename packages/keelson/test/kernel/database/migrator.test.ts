import { expect, test } from '@jest/globals';
import { Database, KyselyMigrator, type Migration } from 'keelson/database';
import { startApp } from '../../../../../test/support/start-app.js';

const creating = (table: string, part = 'app'): Migration => ({
  name: table,
  part,
  up: (change) => change.tableWithId(table).execute(),
  down: ({ db }) => db.schema.dropTable(table).execute(),
});

async function startEmpty() {
  const database = (await startApp({ config: { 'database.migrateOnStart': false } })).container.get(
    Database,
  );
  return {
    migrator: (...migrations: Migration[]) => new KyselyMigrator(database, migrations),
    tables: async () =>
      (await database.query.introspection.getTables())
        .map(({ name }) => name)
        .filter((name) => name !== 'migrations'),
  };
}

test('applies migrations once, in the order of their names, and reverts the last', async () => {
  const { migrator, tables } = await startEmpty();
  const both = migrator(creating('b'), creating('a'));
  expect(await both.up()).toEqual(['a', 'b']);
  expect(await both.up()).toEqual([]);
  expect(await both.down()).toBe('b');
  expect((await both.status()).map(({ state }) => state)).toEqual(['applied', 'pending']);
  expect(await tables()).toEqual(['a']);
});

test('a failed migration leaves the schema as it was', async () => {
  const { migrator, tables } = await startEmpty();
  const failing = migrator(creating('a'), Object.assign(creating('a'), { name: 'b' }));
  await expect(failing.up()).rejects.toThrow('The migration b failed');
  expect(await tables()).toEqual([]);
});

test('names a database that is newer than the code, or has a removed part, and still migrates it', async () => {
  const { migrator } = await startEmpty();
  await migrator(creating('a'), creating('b', 'gone'), creating('c')).up();
  expect((await migrator(creating('a')).status()).map(({ state }) => state)).toEqual([
    'applied',
    'foreign',
    'newer',
  ]);
  await expect(migrator(creating('a')).down()).rejects.toThrow(
    'The database is newer than this code',
  );
  expect(await migrator(creating('a'), creating('d')).up()).toEqual(['d']);
});
