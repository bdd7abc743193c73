import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import express from 'express';
import {
  Controller,
  Get,
  HttpError,
  pass,
  providing,
  UseMiddleware,
  UseMiddlewareExceptFor,
  UseMiddlewareOn,
  type Application,
  type Middleware,
  type MiddlewareSource,
  type Request,
  type Response,
} from 'keelson';
import { until } from '../support/processes.js';
import { startKernel } from '../support/start-kernel.js';

const around = (process: Middleware['process']): Middleware => ({ process });
const startWith = (
  middleware: MiddlewareSource[],
  handler: (...parameters: any[]) => unknown = () => 'inner',
) => startKernel((router) => router.get('/', handler).middleware(...middleware));
const boom = () => {
  throw new HttpError(418);
};

test('middleware runs as written through all seven levels, and unwinds in reverse', async () => {
  const trace: string[] = [];
  const at = (name: string) =>
    around(async (_request, _response, next) => {
      trace.push(name);
      await next();
      trace.push(name);
    });

  @UseMiddlewareExceptFor(['other'], [at('except 1')])
  @UseMiddlewareExceptFor(['show'], [at('never')])
  @UseMiddlewareExceptFor([], [at('except 2')])
  @UseMiddlewareOn(['show'], [at('on 1'), at('on 2')])
  @UseMiddlewareOn(['other'], [at('never')])
  @UseMiddlewareOn(['show'], [at('on 3')])
  @Controller({ groupId: 'inner', middleware: [at('controller 1')] })
  @UseMiddleware(at('controller 2'))
  class Cats {
    @UseMiddleware(at('route 1'))
    @Get({ middleware: [at('route 2')] })
    @UseMiddleware(at('route 3'))
    show() {
      trace.push('handler');
      return 'cat';
    }
    other() {}
  }
  const app = await startKernel(
    (router) => {
      router
        .addGroup({ id: 'inner', parent: 'outer', middleware: [at('inner group')] })
        .addGroup({ id: 'outer', middleware: [at('outer group')] });
      router.addApiVersion({ version: 'v1', middleware: [at('version')] }).register(Cats);
    },
    { middleware: (application) => application.use(at('application')) },
  );

  expect((await app.get('/v1')).text).toBe('cat');
  const inward = [
    'application',
    'version',
    'outer group',
    'inner group',
    'controller 1',
    'controller 2',
    'on 1',
    'on 2',
    'on 3',
    'except 1',
    'except 2',
    'route 1',
    'route 2',
    'route 3',
  ];
  expect(trace).toEqual([...inward, 'handler', ...inward.toReversed()]);
});

test("a class's guard also holds where the class is routed by hand or by key", async () => {
  @UseMiddleware(boom)
  class Secret {
    invoke() {}
  }
  const app = await startKernel((router) => [router.get('/a', Secret), router.get('/b', 'made')], {
    dependencies: (container) => container.bind('made').toDynamicValue(() => new Secret()),
  });
  expect([(await app.get('/a')).status, (await app.get('/b')).status]).toEqual([418, 418]);
});

test('the hooks run in order, awaited; before and after run for failures too', async () => {
  const trace: string[] = [];
  const middleware = (application: Application) => {
    for (const name of [
      'before',
      'before.router',
      'before.dispatch',
      'after.dispatch',
      'after.router',
      'after',
    ] as const) {
      application.hook(name, async (request, response) => {
        await sleep(1);
        trace.push(`${name} ${request.method}${response.writableEnded ? ' written' : ''}`);
      });
    }
    application.use((request, _response, next) =>
      next(void trace.push(`middleware ${request.body.a}`)),
    );
  };
  const app = await startKernel(
    (router) => [router.put('/{x}', () => pass()), router.put('/a', () => 'a').fallback()],
    { middleware },
  );
  const traceOf = async (request: Promise<unknown>) => {
    await request;
    await until(() => trace.at(-1)?.startsWith('after '));
    return trace.splice(0);
  };

  const tried = ['before.dispatch PUT', 'after.dispatch PUT'];
  expect(await traceOf(app.post('/a', { form: 'a=1&_method=PUT' }))).toEqual([
    'before POST',
    'middleware 1',
    'before.router PUT',
    ...tried,
    ...tried,
    'after.router PUT',
    'after PUT written',
  ]);
  expect(
    await traceOf(app.post('/a', { body: '{', headers: { 'content-type': 'application/json' } })),
  ).toEqual(['before POST', 'middleware undefined', 'after POST written']);
  expect(await traceOf(app.get('/robots.txt'))).toEqual([
    'before GET',
    'middleware undefined',
    'after GET written',
  ]);
});

test('a reply is written after the last middleware unwinds', async () => {
  const app = await startWith([
    around(async (_, response, next) => response.set('X-Reply', String(await next())) && undefined),
  ]);
  expect(await app.get('/')).toMatchObject({ text: 'inner', headers: { 'x-reply': 'inner' } });
});

test.each<[string, MiddlewareSource[], string | number]>([
  ['answers without next', [around(() => 'own')], 'own'],
  ['replaces the reply', [around(async (_q, _s, next) => `${String(await next())}!`)], 'inner!'],
  ['forgets to await next', [around((_q, _s, next) => void next())], 'inner'],
  [
    'catches what an Express function passed to next',
    [
      around((_q, _s, next) => next().catch(() => 'caught')),
      (_q, _s, next) => setImmediate(() => next(new Error())),
    ],
    'caught',
  ],
  [
    'swallows an error and has no reply',
    [around((_q, _s, next) => next().catch(() => {})), boom],
    418,
  ],
  ['is an async Express function that rejects', [async () => boom()], 418],
  [
    'is an Express function that answers later',
    [(_, response) => void setImmediate(() => response.send('later'))],
    'later',
  ],
  ["calls next('route')", [(_q, _s, next) => next('route')], 404],
  ['calls next twice', [around(async (_q, _s, next) => [await next(), await next()])], 500],
])('middleware that %s', async (_, middleware, expected) => {
  const { status, text } = await (await startWith(middleware)).get('/');
  expect(status === 200 ? text : status).toBe(expected);
});

test('next() settles when the inside writes the response itself, or the client leaves', async () => {
  const events: string[] = [];
  const app = await startWith(
    [around((_q, _s, next) => next().finally(() => events.push('settled')))],
    (request: Request, response: Response) => {
      events.push('called');
      if (request.query.answer) setImmediate(() => response.send('done'));
    },
  );
  await app.get('/?answer=1');
  await until(() => events.length === 2);

  const client = new AbortController();
  const request = fetch(app.url, { signal: client.signal }).catch(() => {});
  await until(() => events.length === 3);
  client.abort();
  await request;
  await until(() => events.length === 4);
  expect(events).toEqual(['called', 'settled', 'called', 'settled']);
});

test('attributes come from a function, a class or a key, at any level', async () => {
  class Tenant {
    static readonly provides = ['tenant'];
    process(_request, response, next) {
      response.locals.tenant = 'acme';
      return next();
    }
  }
  const locale = providing(['locale'], (_, response, next) =>
    next(void (response.locals.locale = 'da')),
  );
  const app = await startKernel(
    (router) =>
      router
        .group('', (group) => group.get('/', (locale, tenant) => [locale, tenant]))
        .middleware('tenant'),
    {
      dependencies: (container) => container.bind('tenant').to(Tenant),
      middleware: (application) => application.use(locale),
    },
  );
  expect((await app.get('/')).json).toEqual(['da', 'acme']);
  await expect(
    startKernel((router) => [
      router.get('/a', () => {}).middleware(Tenant),
      router.get('/b', (tenant) => tenant),
    ]),
  ).rejects.toThrow('GET /b -> closure(): nothing provides the parameter "tenant"');
});

test('middleware can be limited to a path, however that is spelled', async () => {
  const legacy = express
    .Router()
    .get(
      '/users/:id',
      (request, response) => void response.send(request.baseUrl + request.params.id),
    );
  const app = await startKernel(
    (router) => router.get('/{any:.*}', (request: Request) => request.url),
    {
      middleware: (application) => application.use('/admin', around(boom)).use('/old', legacy),
    },
  );
  const texts = await Promise.all(
    ['/old/users/1', '/old/other', '/administer'].map(async (path) => (await app.get(path)).text),
  );
  expect(texts).toEqual(['/old1', '/old/other', '/administer']);
  expect([(await app.get('/admin')).status, (await app.get('/%61dmin/x')).status]).toEqual([
    418, 418,
  ]);
});

test('a handler can read and set cookies, and tell an Ajax request', async () => {
  const app = await startWith([], (request: Request, response: Response) => {
    response.cookie('taste', 'a b;é');
    return [request.cookies.taste ?? null, request.xhr];
  });
  expect((await app.get('/')).json).toEqual([null, false]);
  expect((await app.get('/', { 'x-requested-with': 'XMLHttpRequest' })).json).toEqual([
    'a b;é',
    true,
  ]);
});

test.each([
  ['Error middleware takes four', (_a, _b, _c, _d, _e) => {}],
  ['Empty is not middleware', class Empty {}],
])('stops the start: %s', async (message, source) => {
  await expect(
    startKernel(() => {}, { middleware: (application) => application.use(source as never) }),
  ).rejects.toThrow(message);
});
