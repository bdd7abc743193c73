import { AsyncLocalStorage } from 'node:async_hooks';
import { beforeAll, describe, expect, jest, test } from '@jest/globals';
import { sql, type Kysely } from 'kysely';
import type { TestAppOptions } from 'keelson';
import { DatabaseUnavailable, QueryObserver, TemporaryPostgres } from 'keelson/database';
import { startDatabase } from '../../kernel/database/start-database.js';
import { until } from '../../kernel/support/processes.js';
import { ownPostgres } from '../support/own-postgres.js';
import { pgbouncerBefore } from '../support/pgbouncer.js';
import { connectToPostgres, emptyPostgres } from '../support/postgres.js';
import { relayTo } from '../support/relay.js';

const WAITING =
  "select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

/** The application behind a relay, with 40 rows in `things` and one in `locked`. */
async function start(direct: string, url = direct, { config, ...options }: TestAppOptions = {}) {
  const relay = await relayTo(url);
  const started = await startDatabase({
    ...options,
    config: { 'database.url': relay.url, ...config },
  });
  await started.raw(`
    create table things as select n as id, 'thing ' || n as name from generate_series(1, 40) n;
    create table locked as select 1 as id`);
  const db = started.database.query as Kysely<any>;
  relay.sent = [];
  return {
    ...started,
    db,
    relay,
    holder: await connectToPostgres(direct),
    observer: await connectToPostgres(direct),
    /** For each batch that was sent, the number of its reads. */
    batches: () =>
      relay
        .sent!.filter((text) => text.includes('set_config'))
        .map((text) => text.split('E\0\0\0\t').length - 2),
    nameOf: async (id: unknown) =>
      (await db.selectFrom('things').select('name').where('id', '=', id).executeTakeFirst())?.name,
    readLocked: () => db.selectFrom('locked').selectAll().execute(),
  };
}

describe.each(['directly', 'behind PgBouncer'])('%s', (way) => {
  let server: Awaited<ReturnType<typeof ownPostgres>>;
  let port: number;
  beforeAll(async () => {
    server = await ownPostgres();
    port = way === 'directly' ? server.port : await pgbouncerBefore(server);
  });
  async function startThere(config = {}) {
    const direct = await new TemporaryPostgres(server.url).url();
    return start(direct, Object.assign(new URL(direct), { port }).href, { config });
  }

  test('reads of one moment go out together, and each gets its own rows', async () => {
    const { db, nameOf, batches } = await startThere();
    const count = db.selectFrom('things').select(({ fn }) => fn.countAll().as('count'));
    const [first, counted, missing, ...rest] = await Promise.all([
      nameOf(1),
      count.execute(),
      nameOf(99),
      ...numbers(37).map(nameOf),
    ]);
    expect([first, counted, missing]).toEqual(['thing 1', [{ count: 40 }], undefined]);
    expect(rest).toEqual(numbers(37).map((id) => `thing ${id}`));
    expect(batches().sort((a, b) => b - a)).toEqual([32, 8]);
  });

  test('a read that fails gets its own error, and the others their rows', async () => {
    const { nameOf, batches } = await startThere();
    const outcomes = await Promise.allSettled([1, 'two', 3, 'a\0', 5].map(nameOf));
    expect(outcomes).toMatchObject([
      { value: 'thing 1' },
      { reason: { code: '22P02' } },
      { value: 'thing 3' },
      { reason: { message: expect.stringContaining('NUL') } },
      { value: 'thing 5' },
    ]);
    expect(batches()).toEqual([4]);
  });

  test('the reads around a locked one are answered, and it waits for the lock', async () => {
    const { nameOf, readLocked, holder, observer, batches } = await startThere({
      'database.timeoutSeconds': 0,
    });
    await holder('begin; lock table locked');
    const [before, locked, after] = [nameOf(1), readLocked(), nameOf(2)];
    const behind = readLocked();
    expect([await before, await after, batches()]).toEqual(['thing 1', 'thing 2', [4]]);
    await until(async () => (await observer(WAITING)).length === 2);
    // It holds no lock of the batch's meanwhile.
    await observer("set lock_timeout = '10s'; begin; lock table things; rollback");

    await holder('update locked set id = 2; commit');
    expect([await locked, await behind]).toEqual([[{ id: 2 }], [{ id: 2 }]]);
  });

  test('reads that stay locked are cancelled on the server at the time limit', async () => {
    const { nameOf, readLocked, holder, observer } = await startThere({
      'database.timeoutSeconds': 1,
    });
    await holder('begin; lock table locked');
    const outcomes = await Promise.allSettled([readLocked(), readLocked(), nameOf(1)]);
    const cancelled = { reason: { constructor: DatabaseUnavailable, cause: { code: '57014' } } };
    expect(outcomes).toMatchObject([cancelled, cancelled, { value: 'thing 1' }]);
    expect(await observer(WAITING)).toEqual([]);
  });

  test("a batch's limits end with it", async () => {
    const { nameOf, raw, add, all, batches } = await startThere({ 'database.poolSize': 1 });
    await Promise.all([nameOf(1), nameOf(2)]);
    await Promise.allSettled([nameOf(1), nameOf('two')]);
    await raw('select pg_sleep(0.1)');
    await add('written');
    expect([await all(), batches()[0]]).toEqual([['written'], 2]);
  });

  test('reads follow a change of the table', async () => {
    const { db, holder } = await startThere();
    const read = (id: number) => db.selectFrom('things').selectAll().where('id', '=', id).execute();
    await Promise.all([read(1), read(2)]);
    await holder('alter table things drop name, add size integer default 7');
    expect(await Promise.all([read(1), read(2)])).toEqual([
      [{ id: 1, size: 7 }],
      [{ id: 2, size: 7 }],
    ]);
  });
});

const startDirectly = async (options?: TestAppOptions) =>
  start(await emptyPostgres(), undefined, options);

test('with database.batchReads off, each read goes alone', async () => {
  const { nameOf, batches } = await startDirectly({ config: { 'database.batchReads': false } });
  expect([await Promise.all([1, 2].map(nameOf)), batches()]).toEqual([['thing 1', 'thing 2'], []]);
});

test('a lone client is never batched, not even its parallel reads', async () => {
  let nameOf: (id: number) => Promise<string>;
  const started = await startDirectly({
    routes: (router) => void router.get('/', () => Promise.all([1, 2, 3].map(nameOf))),
  });
  ({ nameOf } = started);
  expect(await nameOf(1)).toBe('thing 1');
  expect((await started.app.get('/')).json).toEqual(['thing 1', 'thing 2', 'thing 3']);
  expect(started.batches()).toEqual([]);
});

test('after a quiet spell the first read goes ahead, and those behind it are batched again', async () => {
  const { nameOf, batches } = await startDirectly();
  const other = (id: number) => nameOf(sql`${id} + 0`);
  for (const id of numbers(40)) await nameOf(id);
  expect(await Promise.all([1, 2, 3].map(other))).toEqual(['thing 1', 'thing 2', 'thing 3']);
  expect(batches()).toEqual([2]);
});

test("a lone client's reads do not hold up the closing, whether answered or refused", async () => {
  const { database, nameOf, relay } = await startDirectly({
    config: { 'database.timeoutSeconds': 0 },
  });
  for (const id of numbers(40)) await nameOf(id);
  relay.cutAfter = /./;
  for (const id of numbers(20)) await expect(nameOf(id)).rejects.toThrow(DatabaseUnavailable);
  await expect(database.close()).resolves.toBeUndefined();
});

test('values go in and come out as they do alone', async () => {
  const { db, batches } = await startDirectly();
  const given = {
    text: ['Größe €', "it's", '', null],
    bigint: [2n ** 62n, -7],
    'double precision': [1.5e300, NaN],
    numeric: ['19.90'],
    boolean: [true, false],
    timestamptz: [new Date('2027-03-01T09:30:00.120Z')],
    timestamp: [new Date('0099-03-01T09:30:00Z')],
    date: ['2027-03-01'],
    bytea: [new Uint8Array([0, 255])],
    json: ['{"a":[1]}', { a: [1] }],
    'integer[]': ['{1,2}', [1, 2]],
  };
  const queries = Object.entries(given).flatMap(([type, values]) =>
    values.map((value: unknown) =>
      db.selectFrom('locked').select(sql`cast(${value} as ${sql.raw(type)})`.as('__proto__')),
    ),
  );
  const together = await Promise.all(queries.map((query) => query.execute()));
  expect(batches()).toEqual([queries.length - 2]);
  for (const [index, query] of queries.entries())
    expect(Object.entries(together[index][0])).toEqual(Object.entries((await query.execute())[0]));
});

test('each client reads its own writes, inside a transaction and after one', async () => {
  const { database, db, add, batches } = await startDirectly();
  const has = async (text: string) =>
    (await db.selectFrom('notes').select('text').where('text', '=', text).execute()).length === 1;
  const seen = await Promise.all(
    numbers(8).map(async (client) => {
      const steps: boolean[] = [];
      for (const turn of numbers(10)) {
        const text = `${client}.${turn}`;
        steps.push(await database.run(() => add(text).then(() => has(text))));
        steps.push(...(await Promise.all([has(text), has(text)])));
      }
      return steps;
    }),
  );
  expect(new Set(seen.flat())).toEqual(new Set([true]));
  expect(batches()).not.toEqual([]);
});

test("reads on a connection of one's own see its temporary tables", async () => {
  const { db, nameOf } = await startDirectly();
  const rows = await db.connection().execute(async (own) => {
    await sql`create temporary table things as select 0 as id`.execute(own);
    return Promise.all([own.selectFrom('things').selectAll().execute(), nameOf(1), nameOf(2)]);
  });
  expect(rows).toEqual([[{ id: 0 }], 'thing 1', 'thing 2']);
});

test('a view that writes does so once for each read', async () => {
  const { db, raw, batches } = await startDirectly();
  await raw("create sequence counter; create view next as select nextval('counter') as number");
  const read = async () => (await db.selectFrom('next').selectAll().executeTakeFirst())!.number;
  const drawn = await Promise.all([read(), read(), read()]);
  expect([drawn.sort((a, b) => a - b), batches()]).toEqual([[1, 2, 3], [3]]);
});

test('reads that lock, or call an unknown function, go alone', async () => {
  const { db, batches } = await startDirectly();
  const things = db.selectFrom('things').select('id').limit(1);
  const queries = [things.forUpdate(), things.select(sql`pg_backend_pid()`.as('pid'))];
  await Promise.all([...queries, ...queries].map((query) => query.execute()));
  expect(batches()).toEqual([]);
});

test('a read that has been slow stays out of the next batches', async () => {
  const { db, raw, nameOf, relay } = await startDirectly();
  await raw('create view slow as select 1 as id from pg_sleep(0.3)');
  const readSlow = () => db.selectFrom('slow').selectAll().execute();
  expect(await Promise.all([readSlow(), nameOf(1)])).toEqual([[{ id: 1 }], 'thing 1']);
  relay.sent = [];
  await Promise.all([readSlow(), nameOf(1), nameOf(2)]);
  expect(relay.sent.filter((text) => text.includes('slow'))).toEqual([
    expect.not.stringContaining('set_config'),
  ]);
});

test('a batch whose connection is cut is answered on others', async () => {
  const { nameOf, relay, batches } = await startDirectly();
  relay.cutAfter = /set_config/;
  expect([await Promise.all([1, 2].map(nameOf)), batches()]).toEqual([['thing 1', 'thing 2'], [2]]);
});

test('while the server is silent or gone each read is refused, and afterwards answered', async () => {
  const { nameOf, relay } = await startDirectly({ config: { 'database.timeoutSeconds': 0.3 } });
  const refused = { reason: { constructor: DatabaseUnavailable } };
  relay.isSilent = true;
  expect(await Promise.allSettled([1, 2].map(nameOf))).toMatchObject([refused, refused]);
  relay.cutAll();
  const count = (id: number) => nameOf(sql`${id} + 0`);
  expect(await Promise.allSettled([1, 2].map(count))).toMatchObject([refused, refused]);
  relay.isSilent = false;
  expect(await until(() => Promise.all([1, 2].map(nameOf)).catch(() => {}))).toEqual([
    'thing 1',
    'thing 2',
  ]);
});

test('an observer sees each read once, in the context of its caller', async () => {
  const [caller, seen] = [new AsyncLocalStorage<number>(), [] as unknown[]];
  const observe = async (_: string, text: string, run: () => Promise<any>) => {
    const result = await run();
    if (text.includes('"things"')) seen.push([caller.getStore(), result.rows]);
    return result;
  };
  const { nameOf, batches } = await startDirectly({
    override: (container) => container.rebind(QueryObserver).toConstantValue({ observe }),
  });
  await Promise.all([1, 2].map((id) => caller.run(id, () => nameOf(id))));
  expect(seen).toHaveLength(2);
  expect(seen).toEqual(expect.arrayContaining([1, 2].map((id) => [id, [{ name: `thing ${id}` }]])));
  expect(batches()).toEqual([2]);
});

test("reads go on under a test's fake timers", async () => {
  const { nameOf } = await startDirectly();
  jest.useFakeTimers({ doNotFake: ['nextTick'] });
  const names = await Promise.all([1, 2].map(nameOf)).finally(() => jest.useRealTimers());
  expect(names).toEqual(['thing 1', 'thing 2']);
});

test('closing answers the reads that have begun, and refuses later ones', async () => {
  const { database, nameOf } = await startDirectly();
  const begun = Promise.all([1, 2].map(nameOf));
  await new Promise((resolve) => process.nextTick(resolve));
  await database.close();
  expect(await begun).toEqual(['thing 1', 'thing 2']);
  await expect(nameOf(1)).rejects.toThrow(DatabaseUnavailable);
});
