import { expect, test } from '@jest/globals';
import history from 'connect-history-api-fallback';
import express, { type ErrorRequestHandler, type RequestHandler } from 'express';
import { answer, asking, echo, json, ok, onBoth, same, type Host } from './both.js';

const refuse: RequestHandler = (_, response) => void response.status(401).send('no');
const show: RequestHandler = ({ baseUrl, url, params }, response) =>
  void response.send(`${baseUrl} ${url} ${JSON.stringify(params)}`);
const tagged =
  (tag: string): ErrorRequestHandler =>
  (error, request, response, _next) =>
    void response.status(error.status ?? 500).send(`${tag} ${request.url}`);

test.each<[string | RegExp | (string | RegExp)[], string, string | number]>([
  ['/tenants/:tenant', '/tenants/a%20b/cars?x=1', '200 /tenants/a%20b /cars?x=1 {"tenant":"a b"}'],
  ['/tenants/:tenant', '/TENANTS/A%2Fb', '200 /TENANTS/A%2Fb / {"tenant":"A/b"}'],
  ['/tenants/:tenant', '/tenants/', 404],
  ['/admin/', '/admin?x', '200 /admin /?x {}'],
  ['/admin', '/admin//x/', '200 /admin //x/ {}'],
  ['/admin', '/administer', 404],
  ['/admin', '//admin', 404],
  ['/', '/a', '200  /a {}'],
  ['/files/*rest', '/files/a/b', '200 /files/a/b / {"rest":["a","b"]}'],
  ['/{*all}', '/', '200  / {}'],
  ['/docs{/:version}', '/docs', '200 /docs / {}'],
  ['/user{s}', '/user/1', '200 /user /1 {}'],
  ['/:from-:to', '/a-b/c', '200 /a-b /c {"from":"a","to":"b"}'],
  [/^\/v(\d+)\/(?<kind>\w+)/, '/v2/cars/7', '200 /v2/cars /7 {"0":"2","kind":"cars"}'],
  [/^\/admin/, '/administer', 404],
  [['/a', /^\/b/], '/b/c', '200 /b /c {}'],
])('a mount at %s, asked for %s', async (mount, path, expected) => {
  expect(
    await onBoth(() => ({ middleware: (app) => app.use(mount, [[show]]) }), asking(path)),
  ).toEqual(same([expected]));
});

test('placeholders have their types, and a handler may have its own', async () => {
  const typed: RequestHandler<{ id: string }, string, { name: string }, { page?: string }> = (
    request,
    response,
  ) => void response.send(request.params.id);
  const outcome = await onBoth(
    () => ({
      middleware(app) {
        app.use(
          '/a/:name',
          (request, response) => void response.send(request.params.name.toUpperCase()),
        );
        app.use('/b/:id', typed, tagged('never'));
        app.use(['/c', '/d'], (request, response) => void response.send(request.baseUrl));
      },
    }),
    asking('/a/x', '/b/7', '/d'),
  );
  expect(outcome).toEqual(same(['200 X', '200 7', '200 /d']));
});

test("a guard covers a mounted router's routes in any letter case", async () => {
  const wire = () => ({
    middleware: (app: Host) =>
      app
        .use('/legacy/admin', refuse)
        .use('/legacy', express.Router().get('/admin/secret', ok).get('/open', ok)),
  });
  expect(
    await onBoth(
      wire,
      asking(
        '/legacy/ADMIN/secret',
        '/Legacy/admin/secret/',
        'http://host/legacy/admin/secret',
        '/LEGACY/open',
      ),
    ),
  ).toEqual(same(['401 no', '401 no', '401 no', '200 ok']));
});

test('on purpose: a guard also runs where Express skips it', async () => {
  const outcome = await onBoth(
    () => ({
      middleware: (app) =>
        app
          .use('/admin', refuse)
          .use(/^\/staff\//, refuse)
          .use(/^\/root/, refuse),
      routes: [['get', '/:area/x', ok]],
    }),
    asking('/%61dmin/x', '/staff/x', '/ROOT/x', '/admin%2F/x'),
  );
  expect(outcome).toEqual({
    express: Array(4).fill('200 ok'),
    keelson: ['401 no', '401 no', '401 no', 404],
  });
});

test('connect-history-api-fallback rewrites the URL under its prefix', async () => {
  const page = { headers: { accept: 'text/html' } };
  const outcome = await onBoth(
    () => ({
      middleware: (app) => app.use('/app', history()),
      routes: [
        ['get', '/app/index.html', (request, response) => response.send(request.originalUrl)],
      ],
    }),
    asking(['/app/cars/7', page], ['/app', page], ['/cars/7', page]),
  );
  expect(outcome).toEqual(same(['200 /app/cars/7', '200 /app', 404]));
});

test("next('route') and next('router') outside a route", async () => {
  const outcome = await onBoth(
    () => ({
      middleware: (app) => app.use((request, _, next) => next(request.query.signal)),
      routes: [['get', '/', ok]],
    }),
    asking('/?signal=route', '/?signal=router'),
  );
  expect(outcome).toEqual(same(['200 ok', 404]));
});

test('what a library mounts on the Express application runs, in its place', async () => {
  const outcome = await onBoth(
    () => ({
      middleware(app) {
        app.express.get('/early', ok);
        app.express.use('/guarded', refuse);
        app.use('/late', refuse);
        app.express.route('/late').get(ok);
        app.express.all('/any/:id', show);
      },
      routes: [['get', '/guarded', ok]],
    }),
    asking('/early', '/guarded', '/late', ['/any/7', json('{}')]),
  );
  expect(outcome).toEqual(same(['200 ok', '401 no', '401 no', '200  /any/7 {"id":"7"}']));
});

test('a Router has its params and its own error middleware, and lets the rest pass', async () => {
  const router = () =>
    express
      .Router({ mergeParams: true })
      .use(express.json())
      .get('/cars/:car', show)
      .post('/echo', echo)
      .get('/broken', () => Promise.reject(new Error('no')))
      .use(tagged('router'));
  const outcome = await onBoth(
    () => ({
      middleware: (app) => app.use('/t/:tenant', router()),
      routes: [['get', '/t/:id/other', show]],
    }),
    asking(
      '/t/a/cars/7',
      '/t/a/broken',
      ['/t/a/echo', json('{')],
      ['/t/a/echo', json('[1]')],
      '/t/a/other',
    ),
  );
  expect(outcome).toEqual(
    same([
      '200 /t/a /cars/7 {"tenant":"a","car":"7"}',
      '500 router /broken',
      '400 router /echo',
      '200 [1]',
      '200  /t/a/other {"id":"a"}',
    ]),
  );
});

test('a whole application inherits proxy trust, keeps its settings to itself, and has its own error middleware', async () => {
  const describe: RequestHandler = ({ ip, secure, app }, response) =>
    void response.json([ip, secure, app.get('title') ?? null]);
  const legacy = () => {
    const app = express().set('title', 'legacy');
    app.get('/who', describe).get('/where', (_, response) => void response.send(app.mountpath));
    return app.get('/broken', () => Promise.reject(new Error('no'))).use(tagged('legacy'));
  };
  const proxied = { headers: { 'x-forwarded-for': '203.0.113.7', 'x-forwarded-proto': 'https' } };
  const outcome = await onBoth(
    () => ({
      trustProxy: true,
      middleware: (app) => app.use('/old', legacy()),
      routes: [['get', '/old/later', describe]],
    }),
    asking(['/old/who', proxied], ['/old/later', proxied], '/old/where', '/old/broken'),
  );
  expect(outcome).toEqual(
    same([
      '200 ["203.0.113.7",true,"legacy"]',
      '200 ["203.0.113.7",true,null]',
      '200 /old',
      '500 legacy /broken',
    ]),
  );
});

test('error middleware runs in order, under its path, and may replace the error', async () => {
  const rename: ErrorRequestHandler = (_error, _request, _response, next) => next({ status: 409 });
  const fail = () => Promise.reject(new Error('no'));
  const outcome = await onBoth(
    () => ({
      middleware: (app) => app.use(express.json()),
      routes: [
        ['get', '/api/a', fail],
        ['get', '/api/b', fail],
        ['get', '/c', fail],
        ['post', '/api/d', ok],
      ],
      errors: (app) => app.use('/api/b', rename).use('/api', tagged('api')),
    }),
    asking('/api/a', '/api/b', '/c', ['/api/d', json('{')]),
  );
  expect(outcome).toEqual(same(['500 api /a', '409 api /b', 500, '400 api /d']));
});

test('on purpose: error middleware sees a 404, and the errors of middleware that comes after it', async () => {
  const outcome = await onBoth(
    () => ({
      middleware: (app) =>
        app.use(tagged('mine')).use('/late', (_request, _response, next) => next({ status: 403 })),
    }),
    asking('/none', '/late'),
  );
  expect(outcome).toEqual({ express: [404, 403], keelson: ['404 mine /none', '403 mine /late'] });
});

test('on purpose: a bare next() in error middleware never resumes a refused request', async () => {
  const swallow: ErrorRequestHandler = (_error, _request, _response, next) => next();
  const outcome = await onBoth(
    () => ({
      middleware: (app) =>
        app.use((_request, _response, next) => next({ status: 401 })).use(swallow),
      routes: [['get', '/', ok]],
    }),
    asking('/'),
  );
  expect(outcome).toEqual({ express: ['200 ok'], keelson: [401] });
});

test("a middleware's 4xx is kept, with the headers of an HTTP error", async () => {
  const errors: Record<string, unknown> = {
    status: Object.assign(new Error(), { status: 403 }),
    code: Object.assign(new Error(), {
      statusCode: 429,
      expose: true,
      headers: { 'retry-after': '5' },
    }),
    success: Object.assign(new Error(), { status: 200 }),
  };
  const outcome = await onBoth(
    () => ({
      middleware: (app) =>
        app.use('/:name', (request, _, next) => next(errors[request.params.name])),
    }),
    async (ask) => [
      answer(await ask('/status')),
      answer(await ask('/success')),
      (await ask('/code')).headers['retry-after'],
    ],
  );
  expect(outcome).toEqual(same([403, 500, '5']));
});
