import { expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { KyselyMigrator } from 'keelson/database';
import { UserRepository } from '../../../../../app/src/domain/accounts/user-repository.js';
import { fail, startDatabase } from './start-database.js';

const migration = (up) => [{ name: '3_test', part: 'test', up, down: up }];

test('a repository and a use case join the migration that calls them', async () => {
  const { app, database } = await startDatabase();
  const users = app.container.get(UserRepository);
  const seed = () => database.run(() => users.add('a@example.com', 'hash', []));

  await expect(
    new KyselyMigrator(
      database,
      migration(() => seed().then(fail)),
    ).up(),
  ).rejects.toThrow('The migration 3_test failed, and the schema is as it was');
  expect(await users.findByEmail('a@example.com')).toBeUndefined();
  await new KyselyMigrator(database, migration(seed)).up();
  expect(await users.findByEmail('a@example.com')).toBeDefined();
});

test('a migration whose own SQL commits may do so, and its failure says that something stays', async () => {
  const { database, add, all, raw } = await startDatabase();
  const midway = async ({ db }) => {
    await add('a');
    await sql`commit`.execute(db);
    await raw('vacuum');
    await sql`begin`.execute(db);
    await add('b');
  };
  const failing = new KyselyMigrator(
    database,
    migration((change) => midway(change).then(fail)),
  );
  await expect(failing.up()).rejects.toThrow('what its own SQL committed stays');
  expect(await all()).toEqual(['a']);

  await raw('delete from notes');
  expect(await new KyselyMigrator(database, migration(midway)).up()).toEqual(['3_test']);
  expect(await all()).toEqual(['a', 'b']);
});
