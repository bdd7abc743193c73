import { beforeAll, describe, expect, test } from '@jest/globals';
import { sql, type Kysely } from 'kysely';
import { Config } from 'keelson';
import {
  DatabaseUnavailable,
  KyselyMigrator,
  OutcomeUnknown,
  TemporaryPostgres,
} from 'keelson/database';
import { startDatabase } from '../../kernel/database/start-database.js';
import { until } from '../../kernel/support/processes.js';
import { ownPostgres } from '../support/own-postgres.js';
import { pgbouncerBefore } from '../support/pgbouncer.js';
import { connectToPostgres, emptyPostgres } from '../support/postgres.js';
import { relayTo } from '../support/relay.js';

const WAITING =
  "select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
const start = (url: string, config = {}) =>
  startDatabase({ config: { 'database.url': url, 'database.timeoutSeconds': 1, ...config } });

describe.each(['directly', 'behind PgBouncer'])('%s', (way) => {
  let server: Awaited<ReturnType<typeof ownPostgres>>;
  let port: number;
  beforeAll(async () => {
    server = await ownPostgres();
    port = way === 'directly' ? server.port : await pgbouncerBefore(server);
  });

  async function startThere() {
    const direct = await new TemporaryPostgres(server.url).url();
    const started = await start(Object.assign(new URL(direct), { port }).href);
    return {
      ...started,
      holder: await connectToPostgres(direct),
      observer: await connectToPostgres(direct),
    };
  }

  test('what waits on a lock past the timeout is cancelled on the server', async () => {
    const { database, add, all, raw, holder, observer } = await startThere();
    await holder('begin; lock table notes');
    const outcomes = await Promise.allSettled([
      add('alone'),
      database.run(() => add('in a transaction')),
      raw("begin; insert into notes values ('in its own'); commit"),
      (database.query as Kysely<any>).selectFrom('notes').selectAll().execute(),
      (database.query as Kysely<any>).selectFrom('notes').selectAll().stream().next(),
    ]);
    for (const outcome of outcomes)
      expect(outcome).toMatchObject({
        reason: { constructor: DatabaseUnavailable, cause: { code: '57014' } },
      });
    expect(await observer(WAITING)).toEqual([]);

    await holder('rollback');
    await add('later');
    expect(await all()).toEqual(['later']);
  });

  test('runWithoutTimeout has no limit, and the next query has one again', async () => {
    const { database, raw } = await startThere();
    await database.runWithoutTimeout(() => raw('select pg_sleep(1.3)'));
    await expect(raw('select pg_sleep(20)')).rejects.toThrow(DatabaseUnavailable);
  });
});

test("a shorter statement_timeout of the server's own stays", async () => {
  const { raw } = await start(`${await emptyPostgres()}?statement_timeout=700`);
  expect(await raw('show statement_timeout')).toEqual([{ statement_timeout: '700ms' }]);
});

test('a connection that is cut before the commit refuses, and at the commit says that it does not know', async () => {
  const relay = await relayTo(await emptyPostgres());
  const { database, add, all } = await start(relay.url);
  const failureOf = (work: Promise<unknown>) =>
    work.then(
      () => 'none',
      (error) => error.constructor,
    );

  relay.cutAfter = /insert/;
  expect(await failureOf(add('refused'))).toBe(DatabaseUnavailable);
  relay.cutAfter = /commit\0/;
  expect(await failureOf(add('a'))).toBe(OutcomeUnknown);
  expect(await failureOf(database.run(() => add('b')))).toBe(OutcomeUnknown);
  relay.cutAfter = undefined;
  await until(async () => (await all()).length === 2);
  expect(await all()).toEqual(['a', 'b']);
});

test('behind a long reader, a migration lets others serve, and gets through when the reader ends', async () => {
  const url = await emptyPostgres();
  const { app, database, add, all } = await start(url, { 'database.timeoutSeconds': 2 });
  const reader = await connectToPostgres(url);
  await reader('begin; select * from notes');
  let attempts = 0;
  const up = async ({ db }) => {
    attempts++;
    await sql`alter table notes add done boolean`.execute(db);
  };
  const migrator = new KyselyMigrator(
    database,
    [{ name: '3_test', part: 'test', up, down: up }],
    app.container.get(Config),
  );

  const migrating = migrator.up();
  // Any 503 in between would reject.
  await until(async () => (await all()) && attempts === 3);
  await add('a');
  await reader('rollback');
  expect([await migrating, await all()]).toEqual([['3_test'], ['a']]);
});
