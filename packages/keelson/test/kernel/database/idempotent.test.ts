import { expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { HttpError, json, providing, redirect, type Request, type Response } from 'keelson';
import { Idempotent } from 'keelson/database';
import { Clock } from '../../../../../app/src/domain/clock.js';
import { FixedClock } from '../../../../../test/support/fixed-clock.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { gate, startDatabase } from './start-database.js';

const asUser = providing(['user'], (request, response, next) => {
  response.locals.user = request.get('x-user') && { id: request.get('x-user') };
  next();
});

/** Each run of the handler stores a numbered note, and then answers as `answer` says. */
async function startPayments(answer = (run: number, _: Response): unknown => ({ run })) {
  let runs = 0;
  const clock = new FixedClock();
  const pay = async (request: Request, response: Response) => {
    const run = ++runs;
    await started.add(`run ${run}`);
    return answer(run, response);
  };
  const started = await startDatabase({
    override: (container) => container.rebind(Clock).toConstantValue(clock),
    routes: (router) => router.post('/{account}', pay).middleware(asUser, Idempotent),
  });
  const send = (key?: string, { path = '/a', json = { amount: 1 } as object, user = '' } = {}) =>
    started.app.post(path, {
      json,
      headers: { 'x-user': user, ...(key !== undefined && { 'idempotency-key': key }) },
    });
  return { ...started, clock, send };
}

test('a repeat gets the first answer, without its cookies', async () => {
  const { send, all } = await startPayments((run, response) => {
    response.cookie('session', 'secret').set('X-Own', 'yes');
    return json({ run }, { status: 201, headers: { Location: `/${run}` } });
  });
  const [first, again] = [await send('k'), await send('"k"')];
  const expected = { status: 201, json: { run: 1 }, headers: { location: '/1', 'x-own': 'yes' } };
  expect([first, again]).toMatchObject([expected, expected]);
  expect([first.headers['set-cookie'], again.headers['set-cookie']]).toEqual([
    'session=secret; Path=/',
    undefined,
  ]);
  expect(await all()).toEqual(['run 1']);
});

test('a key holds for one user and one path, and a request without one just runs', async () => {
  const { send } = await startPayments();
  const runs: number[] = [];
  for (const options of [{}, { user: 'a' }, { user: 'b' }, { path: '/b' }, { user: 'a' }])
    runs.push((await send('k', options)).json.run);
  expect([...runs, (await send()).json.run, (await send()).json.run]).toEqual([
    1, 2, 3, 4, 2, 5, 6,
  ]);
});

test('other content under a key is refused, and the same content in another order is not', async () => {
  const { send } = await startPayments();
  await send('k', { json: { a: 1, b: 2 } });
  expect((await send('k', { json: { b: 2, a: 1 } })).json).toEqual({ run: 1 });
  for (const other of [{ json: { a: 1, b: 3 } }, { json: { a: 1, b: 2 }, path: '/a?fee=1' }])
    expect((await send('k', other)).json).toMatchObject({
      status: 422,
      code: 'idempotency_key_reused',
    });
});

test('in a form, other content under a used key is a new submission, and so is a return to the first', async () => {
  const { app } = await startPayments((run) => redirect(`/${run}`, 303));
  const places: string[] = [];
  for (const amount of ['1', '1', '2', '2', '1'])
    places.push((await app.post('/a', { form: { _key: 'k', amount } })).headers.location);
  expect(places).toEqual(['/1', '/1', '/2', '/2', '/3']);
});

test('repeats that arrive while the first runs wait for it', async () => {
  const [arrived, allowed] = [gate(), gate()];
  const { send, all } = await startPayments((run) => {
    arrived.open();
    return allowed.opened.then(() => ({ run }));
  });
  const first = send('k');
  await arrived.opened;
  const repeats = Array.from({ length: 15 }, () => send('k'));
  setTimeout(allowed.open, 100);
  const answers = await Promise.all([first, ...repeats]);
  expect(new Set(answers.map(({ text }) => text))).toEqual(new Set(['{"run":1}']));
  expect(await all()).toEqual(['run 1']);
});

test.each([
  ['thrown', 402, () => Promise.reject(new HttpError(402))],
  ['returned', 402, () => json({}, { status: 402 })],
  ['written as in Express', 402, (response) => void response.status(402).json({})],
  ['found in writing the reply', 500, () => ({ later: Promise.resolve() })],
])('a failure that is %s takes the writes back, and keeps no key', async (_, status, fail) => {
  const { send, all } = await startPayments((run, response) =>
    run === 1 ? fail(response) : { run },
  );
  expect([(await send('k')).status, (await send('k')).json]).toEqual([status, { run: 2 }]);
  expect(await all()).toEqual(['run 2']);
});

test.each([
  ['res.json()', (response) => response.status(201).json({ paid: true })],
  [
    'a later res.json()',
    (response) => void setTimeout(() => response.status(201).json({ paid: true }), 20),
  ],
  [
    'writeHead() and write()',
    (response) => {
      response.writeHead(201, { 'Content-Type': 'application/json' }).write('{"paid":');
      response.end('true}');
    },
  ],
])('an answer by %s is kept too', async (_, write) => {
  const { send, all } = await startPayments((_, response) => write(response));
  const expected = { status: 201, json: { paid: true } };
  expect([await send('k'), await send('k')]).toMatchObject([expected, expected]);
  expect(await all()).toEqual(['run 1']);
});

test('no success is sent if its key cannot be stored', async () => {
  const { send, all, database } = await startPayments(async (_, response) => {
    await sql`drop table keelson_idempotency_keys`.execute(database.query);
    response.status(201).json({ paid: true });
  });
  expect((await send('k')).json).toMatchObject({ status: 500 });
  expect(await all()).toEqual([]);
});

test('a key lasts a day, its row is then swept, and the row shows neither key nor answer', async () => {
  const { send, raw, clock } = await startPayments((run) => ({ run, secret: 'hunter2' }));
  await send('the-key');
  await send('other');
  const stored = await raw('select * from keelson_idempotency_keys');
  const readable = stored.map(
    (row) => JSON.stringify(row) + Buffer.from(row.answer, 'base64').toString(),
  );
  expect(readable.join()).not.toMatch(/the-key|hunter2|status/);

  clock.advance(24 * 60 - 1);
  expect((await send('the-key')).json.run).toBe(1);
  clock.advance(1);
  expect((await send('the-key')).json.run).toBe(3);
  expect(await raw('select id from keelson_idempotency_keys')).toHaveLength(1);
});

test('a malformed key, and a body that cannot be compared, are refused', async () => {
  const { app, send, all } = await startPayments();
  const headers = { 'idempotency-key': 'k', 'content-type': 'text/csv' };
  const answers = [
    await send('""'),
    await send('k'.repeat(256)),
    await app.post('/a', { body: 'a', headers }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([400, 400, 415]);
  expect(await all()).toEqual([]);
});

test('ahead of the guard, it stops the start', async () => {
  const routes = (router) => router.post('/', () => 'Paid').middleware(Idempotent, asUser);
  await expect(startApp({ routes })).rejects.toThrow(/Idempotent runs before .*List it after/s);
});
