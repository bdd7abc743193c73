import { expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { Config } from 'keelson';
import { KyselyMigrator } from 'keelson/database';
import { connectTo, startSqlite } from './start-sqlite.js';

const COLUMNS = '(id integer primary key autoincrement, name text)';
const REBUILD = `create table new_owners ${COLUMNS}; insert into new_owners select * from owners;
  drop table owners; alter table new_owners rename to owners`;

async function startWithOwners(config = {}) {
  const started = await startSqlite(config);
  await started.raw(`create table owners ${COLUMNS};
    create table pets (owner_id integer references owners on delete cascade);
    insert into owners (name) values ('a'), ('b'); delete from owners where id = 2; insert into pets values (1)`);
  const migrator = (text: string) => {
    const change = ({ db }) =>
      sql
        .raw(text)
        .execute(db)
        .then(() => {});
    const migration = { name: '3_test', part: 'test', up: change, down: change };
    return new KyselyMigrator(started.database, [migration], started.app.container.get(Config));
  };
  return { ...started, migrator };
}

test('a rebuilt table keeps the rows that refer to it and never reuses an id, up and down', async () => {
  const { raw, migrator } = await startWithOwners();
  await migrator(REBUILD).up();
  await migrator(REBUILD).down();
  expect(await raw('select * from pets')).toEqual([{ owner_id: 1 }]);
  expect(await raw("insert into owners (name) values ('c') returning id")).toEqual([{ id: 3 }]);
});

test.each([REBUILD, 'nonsense'])('foreign keys hold again after the migration %#', async (text) => {
  const { raw, migrator } = await startWithOwners();
  await migrator(text)
    .up()
    .catch(() => {});
  expect(await raw('delete from owners; select * from pets')).toEqual([]);
});

test.each([
  ['delete from owners', 'Rows of pets refer to missing rows of owners (1)'],
  [
    `delete from pets; alter table owners rename to old; create table owners ${COLUMNS}; drop table old`,
    'Keys of pets refer to the missing table old',
  ],
])('a migration that breaks a reference is refused: %s', async (text, message) => {
  const { raw, migrator } = await startWithOwners();
  await expect(migrator(text).up()).rejects.toThrow(message);
  expect(await raw('select name from owners, pets')).toEqual([{ name: 'a' }]);
});

test('a reference that was broken before stops no migration', async () => {
  const { file, migrator } = await startWithOwners();
  connectTo(file).exec('pragma foreign_keys = off; insert into pets values (9)');
  expect(await migrator(REBUILD).up()).toEqual(['3_test']);
});

test('a migration waits for another process for a time, and an up-to-date schema does not', async () => {
  const { file, migrator, raw } = await startWithOwners({
    'database.timeoutSeconds': 0.1,
    'database.migrationWaitSeconds': 0.5,
  });
  const other = connectTo(file);
  other.exec('begin immediate');
  await expect(migrator(REBUILD).up()).rejects.toThrow('raise database.migrationWaitSeconds');
  expect(await raw('pragma foreign_keys')).toEqual([{ foreign_keys: 1 }]);

  setTimeout(() => other.exec('rollback'), 300);
  expect(await migrator(REBUILD).up()).toEqual(['3_test']);
  other.exec('begin immediate');
  expect(await migrator(REBUILD).up()).toEqual([]);
});
