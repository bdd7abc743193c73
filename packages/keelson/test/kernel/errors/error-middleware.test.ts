import { expect, test } from '@jest/globals';
import { startKernel, startLogging } from '../support/start-kernel.js';

class CarNotFound extends Error {}
const fail = (error: unknown) => () => Promise.reject(error);
const format = (error, _request, response, _next) =>
  response.status(error.status ?? 500).json({ problem: error.expose ? error.message : 'hidden' });

test('a path has its own format for mapped errors, 404s, broken bodies and broken URLs', async () => {
  const app = await startKernel(
    (router) => router.any('/{area}/car', fail(new CarNotFound('No car.'))),
    {
      middleware: (server) => server.mapError(CarNotFound, 404).use('/api', format),
    },
  );
  const broken = { body: '{', headers: { 'content-type': 'application/json' } };
  const replies = [
    await app.get('/api/car'),
    await app.get('/API/none'),
    await app.post('/api/car', broken),
    await app.get('/api/%zz'),
    await app.get('/web/car'),
  ];
  expect(replies.map(({ status, json }) => [status, json.problem])).toEqual([
    [404, 'No car.'],
    [404, 'There is nothing at this address.'],
    [400, 'The body is not valid JSON at position 1.'],
    [400, 'The URL has a malformed percent-escape.'],
    [404, undefined],
  ]);
});

test("a group's error middleware comes before the application's, and a server error is logged whoever answers", async () => {
  const app = await startLogging(
    (router) =>
      router
        .group('/g', (group) => group.get('/', fail(new Error('first'))))
        .middleware((error, _q, _s, next) => next(new Error(`${error.message}, second`))),
    {
      middleware: (server) => server.use('format'),
      dependencies: (container) => container.bind('format').toConstantValue(format),
    },
  );
  expect((await app.get('/g')).json).toEqual({ problem: 'hidden' });
  expect((await app.stop()).error).toMatchObject([{ message: 'first, second', status: 500 }]);
});

test('an error after the response has ended is logged, even if error middleware keeps it', async () => {
  const app = await startLogging(
    (router) => router.get('/', (response) => (response.end(), fail(new Error('late'))())),
    {
      middleware: (server) => server.use((_error, _request, _response, _next) => {}),
    },
  );
  await app.get('/');
  expect((await app.stop()).error).toMatchObject([{ error: { message: 'late' } }]);
});

test.each([
  [{ status: 401, message: 'secret' }, 401, 'Unauthorized'],
  [Object.assign(new Error('Shown.'), { statusCode: 403, expose: true }), 403, 'Shown.'],
  [Object.assign(new Error('secret'), { status: 502 }), 500, 'Something went wrong on our side.'],
])("an Express function's error, case %#", async (error, status, detail) => {
  const app = await startKernel(() => {}, {
    middleware: (server) => server.use((_q, _s, next) => next(error)),
  });
  expect((await app.get('/')).json).toMatchObject({ status, detail });
});

test('mapError takes a code and headers', async () => {
  const app = await startKernel((router) => router.get('/', fail(new CarNotFound())), {
    middleware: (server) =>
      server.mapError(CarNotFound, 429, { code: 'busy', headers: { 'Retry-After': '5' } }),
  });
  expect(await app.get('/')).toMatchObject({
    status: 429,
    json: { code: 'busy' },
    headers: { 'retry-after': '5' },
  });
});
