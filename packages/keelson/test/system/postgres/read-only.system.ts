import { expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { DatabaseUnavailable } from 'keelson/database';
import { startApp } from '../../../../../test/support/start-app.js';
import { startDatabase } from '../../kernel/database/start-database.js';
import { connectToPostgres, emptyPostgres } from '../support/postgres.js';

/** The setting holds for the connections that are opened afterwards. */
async function switchable() {
  const url = await emptyPostgres();
  const admin = await connectToPostgres(url);
  const name = new URL(url).pathname.slice(1);
  return {
    config: { 'database.url': url },
    setReadOnly: (value) =>
      admin(`alter database ${name} set default_transaction_read_only = ${value}`),
    cutOthers: () =>
      admin(
        'select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()',
      ),
  };
}

const credentials = { email: 'ada@example.com', password: 'a guess' };

test('a server that has become read-only is 503 and not ready, until another takes writes', async () => {
  const { config, setReadOnly, cutOthers } = await switchable();
  const { app, database, raw, add, all } = await startDatabase({ config });
  const fillPool = () => Promise.all([1, 2, 3, 4].map(() => raw('select pg_sleep(0.05)')));
  await setReadOnly('on');
  await cutOthers();

  expect((await app.get('/health/ready')).status).toBe(503);
  expect((await app.post('/api/tokens', { json: credentials })).status).toBe(503);
  await fillPool();
  await setReadOnly('off');
  await expect(database.run(() => add('a'))).rejects.toThrow(DatabaseUnavailable);

  // One refusal has retired the pool's other connections too.
  await Promise.all(['b', 'c', 'd'].map(add));
  expect([await all(), (await app.get('/health/ready')).status]).toEqual([['b', 'c', 'd'], 200]);
});

test('an application that has only had a replica is ready', async () => {
  const { config, setReadOnly } = await switchable();
  await (await startApp({ config })).close();
  await setReadOnly('on');
  const app = await startApp({ config: { ...config, 'database.migrateOnStart': false } });
  expect((await app.get('/health/ready')).status).toBe(200);
});

test('a write in a transaction that asked to be read-only is no outage', async () => {
  const { database, raw, add } = await startDatabase(await switchable());
  const refusal = { code: '25006' };
  await expect(
    database.run(() => raw('set transaction read only').then(() => add('a'))),
  ).rejects.toMatchObject(refusal);
  await expect(
    database.query
      .transaction()
      .setAccessMode('read only')
      .execute((db) => sql`insert into notes values ('a')`.execute(db)),
  ).rejects.toMatchObject(refusal);
});
