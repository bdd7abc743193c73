import { expect, test } from '@jest/globals';
import {
  ErrorHandler,
  ErrorPage,
  HttpError,
  ReadinessCheck,
  text,
  type Response,
  type TestAppOptions,
} from 'keelson';
import { startKernel, startLogging } from '../support/start-kernel.js';

class CarNotFound extends Error {}
class VanNotFound extends CarNotFound {}

const throwing = (error: unknown, options?: TestAppOptions) =>
  startLogging((router) => router.get('/', () => Promise.reject(error)), {
    middleware: (app) => app.mapError(CarNotFound, 404),
    ...options,
  });
const hidden = {
  status: 500,
  title: 'Internal Server Error',
  detail: 'Something went wrong on our side.',
  code: 'internal_server_error',
};

test.each([
  [
    new HttpError(409, 'Taken.'),
    { status: 409, title: 'Conflict', detail: 'Taken.', code: 'conflict' },
  ],
  [
    new VanNotFound('No van.'),
    { status: 404, title: 'Not Found', detail: 'No van.', code: 'van_not_found' },
  ],
  [new Error('private'), hidden],
  [new HttpError(500, 'private'), hidden],
  [Object.assign(new Error('from another server'), { status: 404 }), hidden],
  [undefined, hidden],
])('%p is a problem', async (error, problem) => {
  expect((await (await throwing(error)).get('/')).json).toEqual({
    ...problem,
    requestId: expect.any(String),
  });
});

test('a 500 is logged with its id, and shows its message and stack only under errors.showDetails', async () => {
  const app = await throwing(new Error('private'), { config: { 'errors.showDetails': true } });
  const { json } = await app.get('/');
  expect(json).toMatchObject({
    detail: 'private',
    stack: expect.arrayContaining([expect.stringContaining('errors.test')]),
  });
  expect((await app.stop()).error).toMatchObject([
    { message: 'private', requestId: json.requestId, error: { name: 'Error' } },
  ]);
});

test.each([
  ['text/html,application/xhtml+xml,*/*;q=0.8', 'text/html'],
  ['*/*', 'application/problem+json'],
  ['text/html;q=0.5, application/json', 'application/problem+json'],
  ['image/png', 'application/problem+json'],
])('Accept: %s gets %s', async (accept, type) => {
  expect(
    (await (await throwing(new HttpError(400))).get('/', { accept })).headers['content-type'],
  ).toContain(type);
});

test('a broken error page falls back to a plain one, which escapes', async () => {
  const render = () => JSON.parse('{');
  const app = await throwing(new HttpError(400, '<b>'), {
    dependencies: (container) => container.rebind(ErrorPage).toConstantValue({ render }),
  });
  expect(await app.get('/', { accept: 'text/html' })).toMatchObject({
    status: 400,
    text: expect.stringContaining('<p>&lt;b&gt;</p>'),
  });
});

test.each<[ErrorHandler['handle'], number, string]>([
  [(error) => text(String(error), { status: 418 }), 418, 'Error: a'],
  [(_error, _request, response) => void response.status(503).send('own'), 503, 'own'],
  [() => JSON.parse('{'), 500, 'Internal Server Error'],
])('the handler can be replaced, case %#', async (handle, status, body) => {
  const app = await throwing(new Error('a'), {
    dependencies: (container) => container.rebind(ErrorHandler).toConstantValue({ handle }),
  });
  expect(await app.get('/')).toMatchObject({ status, text: body });
});

test('an error after the headers is logged once, and the connection is closed', async () => {
  const app = await startLogging((router) =>
    router.get('/', (response: Response) => {
      response.write('half');
      throw new Error('late');
    }),
  );
  await expect(app.get('/')).rejects.toThrow(/terminated|fetch failed/);
  expect((await app.stop()).error).toMatchObject([{ error: { message: 'late' } }]);
});

test('a failing check fails readiness alone, and does not tell why', async () => {
  const check = () => Promise.reject(new Error('private'));
  const app = await startKernel(() => {}, {
    dependencies: (container) =>
      container.bind(ReadinessCheck).toConstantValue({ name: 'mail', check }),
  });
  expect(await app.get('/health/ready')).toMatchObject({
    status: 503,
    text: '{"status":"failing","checks":{"mail":"failing"}}',
  });
  expect((await app.get('/health/live')).status).toBe(200);
});
