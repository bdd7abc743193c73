import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import { expect, test } from '@jest/globals';
import { IsString } from 'class-validator';
import express from 'express';
import { currentRequestId, FromQuery, Handler, requestId, withLogFields } from 'keelson';
import { startKernel } from '../support/start-kernel.js';

class TermDto {
  @IsString() term!: string;
}

class Search {
  @Handler()
  invoke(termDto: TermDto, @FromQuery() term: string) {
    return `${termDto.term} ${term}`;
  }
}

test.each<[string, (request) => unknown]>([
  ['changes a field', (request) => (request.query.term = 'new')],
  ['assigns it', (request) => (request.query = { ...request.query, term: 'new' })],
  [
    'redefines it',
    (request) => Object.defineProperty(request, 'query', { value: { term: 'new' } }),
  ],
  ['rewrites the URL', (request) => request.query && (request.url = '/search?term=new')],
])('a handler gets the query of middleware that %s', async (_, change) => {
  const middleware = (request, __, next) => (change(request), next());
  for (const used of [middleware, express.Router().use(middleware)]) {
    const app = await startKernel((router) => router.get('/search', Search), {
      middleware: (application) => application.use(used),
    });
    expect((await app.get('/search?term=old')).text).toBe('new new');
  }
});

/** Calls back as a connection does that an earlier request has opened, or that none has. */
const outside = new AsyncResource('socket');
let earlier: AsyncResource | undefined;
const CALLERS = Object.entries({
  'no request': (callback) => setImmediate(() => outside.runInAsyncScope(callback)),
  'another request': (callback) => {
    const resource = (earlier ??= new AsyncResource('pool'));
    setImmediate(() => resource.runInAsyncScope(callback));
  },
});

test.each(CALLERS)(
  "the request's id is kept where next is called in the context of %s",
  async (_, later) => {
    const own = new AsyncLocalStorage<string>();
    const losing = (_request, _response, next) => void later(() => own.run('kept', next));
    const asClass = {
      process: (_request, _response, next) =>
        new Promise((resolve) => later(() => own.run('kept', () => resolve(next())))),
    };
    const show = () => `${currentRequestId()} ${own.getStore()}`;
    const app = await startKernel(
      (router) => [
        router.get('/function', show).middleware(losing),
        router.get('/class', show).middleware(asClass),
      ],
      {
        middleware: (application) =>
          application
            .use(requestId())
            .use(
              express.Router().get('/router', losing, (__, response) => void response.send(show())),
            ),
      },
    );
    for (const path of ['function', 'class', 'router', 'function'])
      expect((await app.get(`/${path}`, { 'x-request-id': path })).text).toBe(`${path} kept`);
    own.disable();
  },
);

test('log fields that middleware sets on purpose stay', async () => {
  const renaming = (_request, _response, next) =>
    void setImmediate(() => withLogFields({ requestId: 'other' }, next));
  const app = await startKernel(
    (router) => router.get('/', () => currentRequestId()).middleware(renaming),
    {
      middleware: (application) => application.use(requestId()),
    },
  );
  expect((await app.get('/')).text).toBe('other');
});
