import { expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { Database, Transactions } from 'keelson/database';
import { startApp } from '../../../../../test/support/start-app.js';

async function startWithNotes() {
  const { container } = await startApp();
  const database = container.get(Database);
  await sql`create table notes (text text, is_done boolean)`.execute(database.query);
  return {
    transactions: container.get(Transactions),
    add: (text: string) => sql`insert into notes values (${text}, ${true})`.execute(database.query),
    all: async () =>
      (
        await sql<{ text: string }>`select text from notes order by text`.execute(database.query)
      ).rows.map((row) => row.text),
  };
}

test('a transaction commits all of its work, nested calls too', async () => {
  const { transactions, add, all } = await startWithNotes();
  await transactions.run(async () => {
    await add('a');
    await transactions.run(() => add('b'));
  });
  expect(await all()).toEqual(['a', 'b']);
});

test('a transaction that throws leaves nothing, and takes no other work with it', async () => {
  const { transactions, add, all } = await startWithNotes();
  const failing = transactions.run(async () => {
    await add('inside');
    throw new Error('no');
  });
  const outside = add('outside');
  await expect(failing).rejects.toThrow('no');
  await outside;
  expect(await all()).toEqual(['outside']);
});

test('readiness checks the database', async () => {
  const app = await startApp();
  expect((await app.get('/health/ready')).json.checks).toMatchObject({ database: 'ok' });
});

test('a malformed address stops the start', async () => {
  await expect(startApp({ config: { 'database.url': 'mysql://localhost/app' } })).rejects.toThrow(
    'must be sqlite:PATH or postgres://',
  );
});
