import { expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { Database, Migrator } from 'keelson/database';
import { CreateUser } from '../../../../../app/src/application/accounts/create-user.js';
import { UserDirectory } from '../../../../../app/src/domain/accounts/user-directory.js';
import { startApp } from '../../../../../test/support/start-app.js';

const TRIGGERS = {
  sqlite: `create trigger note_user after insert on users begin insert into noted values (new.id); end`,
  postgres: `create function note_user() returns trigger language plpgsql as 'begin insert into noted values (new.id); return new; end';
    create trigger note_user after insert on users for each row execute function note_user()`,
};

test("the accounts' migrations keep the ids, and a project's own columns, indexes and triggers", async () => {
  const { container } = await startApp();
  const [migrator, database] = [container.get(Migrator), container.get(Database)];
  const run = async (text: string) => (await sql.raw(text).execute(database.query)).rows;
  // Back to the schema of version 0.1.0.
  while ((await migrator.down()) !== '20260103000000_create_job_tables');

  await run(`alter table users add column nickname text;
    create unique index users_nickname on users (nickname);
    create table noted (user_id bigint references users (id) on delete cascade)`);
  await run(TRIGGERS[database.engine]);
  await run(`insert into users (email, password_hash, roles, is_disabled, credentials_version, nickname) values
      ('gone@example.com', 'x', '[]', false, 1, null), ('ada@example.com', 'x', '[]', false, 1, 'ada'), ('last@example.com', 'x', '[]', false, 1, null);
    delete from users where nickname is null`);
  await migrator.up();

  expect(await container.get(CreateUser).withoutPassword('new@example.com')).toMatchObject({
    id: 4,
  });
  expect(
    await run('select id, nickname from users join noted on user_id = id order by id'),
  ).toEqual([
    { id: 2, nickname: 'ada' },
    { id: 4, nickname: null },
  ]);
  await expect(run("update users set nickname = 'ada'")).rejects.toThrow(/unique/i);
  expect(await container.get(UserDirectory).list()).toMatchObject([
    { hasPassword: true, isVerified: false },
    { hasPassword: false, isVerified: false },
  ]);
});
