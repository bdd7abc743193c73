import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { HttpError, providing, type Router, type TestAppOptions } from 'keelson';
import { Database, Idempotent, limit, type RateLimit } from 'keelson/database';
import { Clock } from '../../../../../app/src/domain/clock.js';
import { FixedClock } from '../../../../../test/support/fixed-clock.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { scratchFolder } from '../support/scratch.js';
import { startDatabase } from './start-database.js';

const asUser = providing(['user'], function asUser(request, response, next) {
  response.locals.user = request.get('x-user') && { id: request.get('x-user') };
  next();
});

async function startLimited(routes: (router: Router) => unknown, options?: TestAppOptions) {
  const clock = new FixedClock();
  const started = await startDatabase({
    config: { 'http.trustProxy': true },
    override: (container) => container.rebind(Clock).toConstantValue(clock),
    routes,
    ...options,
  });
  const statuses = async (...requests: [path: string, headers?: Record<string, string>][]) => {
    const all: number[] = [];
    for (const request of requests) all.push((await started.app.get(...request)).status);
    return all;
  };
  return { ...started, clock, statuses };
}

const from = (address: string, user = '') => ({ 'x-forwarded-for': address, 'x-user': user });

test('past the limit the answer is 429, until the minute is over', async () => {
  const { app, clock } = await startLimited((router) =>
    router
      .get('/', (rateLimit: RateLimit) => rateLimit.remaining)
      .middleware(limit({ perMinute: 2 })),
  );
  expect([(await app.get('/')).text, (await app.get('/')).text]).toEqual(['1', '0']);
  clock.advance(0.25);
  expect(await app.get('/')).toMatchObject({
    status: 429,
    headers: { 'retry-after': '45' },
    json: { detail: 'Too many requests. Try again in 45 s.' },
  });
  clock.advance(0.5);
  expect((await app.get('/')).headers['retry-after']).toBe('15');
  clock.advance(0.25);
  expect((await app.get('/')).text).toBe('1');
});

test('it counts by user, and else by address, where a /64 is one', async () => {
  const { statuses } = await startLimited((router) =>
    router.get('/', () => '').middleware(asUser, limit({ perMinute: 1 })),
  );
  const callers = [
    [from('192.0.2.1', 'a'), 200],
    [from('192.0.2.2', 'a'), 429],
    [from('192.0.2.1', 'b'), 200],
    [from('192.0.2.1'), 200],
    [from('192.0.2.1:4711'), 429],
    [from('2001:db8::1'), 200],
    [from('2001:db8::2'), 429],
  ] as const;
  for (const [headers, status] of callers)
    expect([headers, await statuses(['/', headers])]).toEqual([headers, [status]]);
});

test('by chooses the address or a name, and the name is not stored', async () => {
  const { statuses, raw } = await startLimited((router) => {
    router.get('/address', () => '').middleware(limit({ perMinute: 1, by: 'address' }), asUser);
    const byKey = limit({ perMinute: 1, by: async (request) => request.get('x-key') });
    router.get('/key', () => '').middleware(byKey);
    router.get('/wrong', () => '').middleware(limit({ perMinute: 1, by: () => ({}) as never }));
  });
  expect(
    await statuses(['/address', from('192.0.2.1', 'a')], ['/address', from('192.0.2.1', 'b')]),
  ).toEqual([200, 429]);
  const keys = ['hunter2', 'other', 'hunter2', '', ''];
  expect(await statuses(...keys.map((key): any => ['/key', { 'x-key': key }]), ['/wrong'])).toEqual(
    [200, 200, 429, 200, 429, 500],
  );
  expect(JSON.stringify(await raw('select * from keelson_rate_limits'))).not.toMatch(
    /hunter2|192\.0/,
  );
});

test('each call is one count, which its routes share', async () => {
  const strict = () => limit({ perMinute: 1 });
  const { statuses } = await startLimited(
    (router) => {
      for (const path of ['/a', '/b']) router.get(path, () => '').middleware(strict());
      router
        .group('/group', (group) => ['/a', '/b'].map((path) => group.get(path, () => '')))
        .middleware(strict());
      router.get('/guarded', () => '').middleware(asUser);
    },
    { middleware: (app) => void app.use(limit({ perMinute: 5 })) },
  );
  expect(
    await statuses(['/a'], ['/b'], ['/group/a'], ['/group/b'], ['/guarded'], ['/guarded']),
  ).toEqual([200, 200, 200, 429, 200, 429]);
});

test('two instances let exactly the limit through, also all at once', async () => {
  const routes = (router: Router) => router.get('/', () => '').middleware(limit({ perMinute: 25 }));
  const file = { 'database.url': `sqlite:${join(scratchFolder(), 'shared.sqlite')}` };
  const first = await startApp({ routes, config: process.env.TEST_DATABASE_URL ? {} : file });
  const database = first.container.get(Database);
  const config =
    database.engine === 'sqlite' ? file : { 'database.url': await database.postgresUrl() };
  const second = await startApp({ routes, config });

  const answers = await Promise.all(
    Array.from({ length: 80 }, (_, index) => (index % 2 ? first : second).get('/')),
  );
  await second.close();
  expect([200, 429].map((code) => answers.filter(({ status }) => status === code).length)).toEqual([
    25, 55,
  ]);
});

test('only the callers of the last two minutes have a row, and one past the limit writes no more', async () => {
  const { statuses, raw, clock } = await startLimited((router) =>
    router.get('/', () => '').middleware(limit({ perMinute: 1 })),
  );
  let most = 0;
  for (let caller = 1; caller <= 100; caller++) {
    await statuses(['/', from(`192.0.2.${caller}`)]);
    most = Math.max(most, (await raw('select id from keelson_rate_limits')).length);
    clock.advance(0.1);
  }
  expect(most).toBeLessThanOrEqual(21);

  await statuses(...Array.from({ length: 10 }, (): any => ['/', from('198.51.100.1')]));
  expect(await raw('select max(requests) as most from keelson_rate_limits')).toEqual([{ most: 2 }]);
});

test('a request that Idempotent rolls back still counts', async () => {
  const { app } = await startLimited((router) =>
    router
      .post('/', () => Promise.reject(new HttpError(402)))
      .middleware(limit({ perMinute: 1 }), Idempotent),
  );
  const send = async () => (await app.post('/', { headers: { 'idempotency-key': 'k' } })).status;
  expect([await send(), await send()]).toEqual([402, 429]);
});

test.each([
  [() => [limit({ perMinute: 5 }), asUser], /limit\(5\/min\) runs before asUser.*by: 'address'/s],
  [() => [Idempotent, limit({ perMinute: 5 })], /Idempotent runs before limit\(5\/min\)/],
  [() => [limit({ perMinute: 5, by: 'user' })], /requires the attribute "user"/],
  [() => [limit({ windowMs: 60_000, max: 5 } as never)], /no option "windowMs"/],
  [() => [limit(60 as never)], /perMinute must be a whole number.*limit\(\{ perMinute: 60 \}\)/],
  [() => [limit({ perMinute: 0 })], /from 1 up, and is 0/],
  [
    () => [limit({ perMinute: 5, by: 'ip' as never })],
    /by must be 'user', 'address' or a function/,
  ],
])('a mistake stops the start (%#)', async (middleware, message) => {
  const routes = (router: Router) => router.post('/', () => '').middleware(middleware());
  await expect(startApp({ routes })).rejects.toThrow(message);
});
