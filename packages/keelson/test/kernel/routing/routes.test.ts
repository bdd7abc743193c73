import { expect, test } from '@jest/globals';
import { HttpMethod, pass, RoutePriority, Router, type Request, type Response } from 'keelson';
import { startKernel, tableOf } from '../support/start-kernel.js';

const params = (request: Request) => request.params;

test.each([
  ['/a/{x}', '/a/caf%C3%A9%2F%2525', { x: 'café/%25' }],
  ['a/:x/', '/a/1/', { x: '1' }],
  ['/a/{x}', '/A/1', 404],
  ['/a/{x}', '/a/1/2', 404],
  ['/a/b', '/a%2Fb', 404],
  ['/café', '/caf%c3%a9', {}],
  ['/a/{x:\\d{4}}', '/a/2025', { x: '2025' }],
  ['/a/{x:\\d{4}}', '/a/20255', 404],
  ['/a/{x:(b|c)(d)}/{y}', '/a/cd/e', { x: 'cd', y: 'e' }],
  ['/a/{x:\\p{L}+}', '/a/%C3%A9', { x: 'é' }],
  ['/v{n}/{name}.{type}', '/v2/a.b.pdf', { n: '2', name: 'a.b', type: 'pdf' }],
  ['/:from-:to', '/a-b', { from: 'a', to: 'b' }],
  ['/a/{rest:.*}', '/a/b/c', { rest: 'b/c' }],
  ['/a/{rest:.*}', '/a/', { rest: '' }],
  ['/a[/{x}[/{y}]]', '/a', {}],
  ['/a[/{x}[/{y}]]', '/a/1', { x: '1' }],
  ['/a[/{x}[/{y}]]', '/a/1/2?q=3', { x: '1', y: '2' }],
  ['/[{x}]', '/', {}],
  ['/a[.{type}]', '/a.json', { type: 'json' }],
  ['/a/{x}', '/a/%E0%A4%A', 400],
  ['/a', '/a?q=%zz', 400],
])('%s with %s gives %j', async (pattern, path, expected) => {
  const { status, json } = await (
    await startKernel((router) => router.get(pattern, params))
  ).get(path);
  expect(status === 200 ? json : status).toEqual(expected);
});

test('every form of handler works', async () => {
  class Reports {
    kind = 'instance';
    invoke(x: string) {
      return `invoke ${x}`;
    }
    build(x: string) {
      return `${this.kind} ${x}`;
    }
    static list(x: string) {
      return `${this.name} ${x}`;
    }
  }
  const handlers = [
    Reports,
    [Reports, 'build'],
    [Reports, 'list'],
    'reports',
    'reports:build',
    'made:build',
    'a:b',
  ] as const;
  const app = await startKernel(
    (router) => handlers.map((handler, index) => router.get(`/${index}/{x}`, handler)),
    {
      dependencies(container) {
        container.bind('reports').to(Reports);
        container.bind('made').toDynamicValue(() => new Reports());
        container.bind('a:b').toConstantValue((x: string) => `function ${x}`);
      },
    },
  );
  const texts = await Promise.all(
    handlers.map(async (_, index) => (await app.get(`/${index}/1`)).text),
  );
  expect(texts).toEqual([
    'invoke 1',
    'instance 1',
    'Reports 1',
    'invoke 1',
    'instance 1',
    'instance 1',
    'function 1',
  ]);
});

test('each method has its declaration, and ANY can be changed', async () => {
  const table = async (declare: (router: Router) => unknown) =>
    tableOf((await startKernel(declare)).container.get(Router));
  expect(
    await table((r) =>
      ['get', 'post', 'put', 'patch', 'delete', 'options', 'any'].map((method) =>
        r[method](method, params),
      ),
    ),
  ).toEqual([
    'GET /get',
    'POST /post',
    'PUT /put',
    'PATCH /patch',
    'DELETE /delete',
    'OPTIONS /options',
    'GET|POST|PUT|PATCH|DELETE|OPTIONS /any',
  ]);
  expect(
    await table((r) =>
      r
        .setAnyHttpMethods(['get'])
        .setAnyHttpMethods(['PURGE'], false)
        .map([HttpMethod.ANY], '/', params),
    ),
  ).toEqual(['GET|PURGE /']);
});

test('405 and OPTIONS list the methods, and HEAD has the headers of GET', async () => {
  const app = await startKernel((router) => [
    router.get('/a', () => 'héllo'),
    router.put('/{x}', params),
  ]);
  const allow = 'GET, HEAD, PUT, OPTIONS';
  expect(await app.post('/a')).toMatchObject({ status: 405, headers: { allow } });
  expect(await app.send('OPTIONS', '/a')).toMatchObject({ status: 204, headers: { allow } });
  expect(await app.send('HEAD', '/a')).toMatchObject({
    status: 200,
    text: '',
    headers: { 'content-length': '6' },
  });
});

test('only the first match runs: by priority, then as declared', async () => {
  const ran: string[] = [];
  const app = await startKernel((router) => {
    router.setDefaultPriority(RoutePriority.LOW);
    router.get('/users/{name}', () => ran.push('name'));
    router.get('/users/me', () => ran.push('me')).priority(RoutePriority.NORMAL);
    router.get('/{any:.+}', () => ran.push('any'));
  });
  for (const path of ['/users/me', '/users/you']) await app.get(path);
  expect(ran).toEqual(['me', 'name']);
});

test('a route that passes leaves no status and no headers behind', async () => {
  const passing = async (response: Response) => {
    response.status(418).set({ 'X-Own': '1', 'X-Shared': 'changed' }).cookie('own', '1');
    return pass();
  };
  const app = await startKernel(
    (router) => [router.get('/{x}', passing), router.get('/a', () => 'second').fallback()],
    {
      middleware: (application) =>
        application.hook('before', (_, response) =>
          response.set('X-Shared', 'kept').cookie('shared', '1'),
        ),
    },
  );
  const { status, text, headers } = await app.get('/a');
  expect([status, text, headers['x-own'], headers['x-shared'], [...app.cookies.keys()]]).toEqual([
    200,
    'second',
    undefined,
    'kept',
    ['shared'],
  ]);
  expect((await app.get('/b')).status).toBe(404);
});

test('the routes that match a request can be iterated', async () => {
  const app = await startKernel((router) => {
    router.get('/a', (request: Request) =>
      router.matching(request).map(({ route, params: found }) => [route.path, found]),
    );
    router.post('/{y}', params);
    router.get('/{x}', params);
  });
  expect((await app.get('/a')).json).toEqual([
    ['/a', {}],
    ['/{x}', { x: 'a' }],
  ]);
});

test('a POST may stand for PUT, PATCH or DELETE, and nothing else may', async () => {
  const app = await startKernel((router) => router.any('/', (request: Request) => request.method));
  const replies = await Promise.all([
    app.post('/', { form: '_method=put' }),
    app.post('/', { headers: { 'x-http-method-override': 'DELETE' } }),
    app.post('/?_method=PATCH'),
    app.post('/', { form: '_method=GET' }),
    app.get('/?_method=DELETE'),
  ]);
  expect(replies.map(({ text }) => text)).toEqual(['PUT', 'DELETE', 'PATCH', 'POST', 'GET']);
});

test('urlFor encodes, adds the base path, and refuses what would not match', async () => {
  const app = await startKernel(
    (router) => [
      router.get('/a/{x}[/{n:\\d+}]', params).name('a'),
      router.get('/f/{path:.+}', params).name('f'),
    ],
    { config: { 'http.basePath': '/shop' } },
  );
  const router = app.container.get(Router);
  expect(router.urlFor('a', { x: 'é /?' }, { q: 'a&b', none: undefined })).toBe(
    '/shop/a/%C3%A9%20%2F%3F?q=a%26b',
  );
  expect(router.urlFor('a', { x: 'x', n: 0 })).toBe('/shop/a/x/0');
  expect(router.urlFor('f', { path: 'a/b c' })).toBe('/shop/f/a/b%20c');
  expect(() => router.urlFor('a', { n: 1 })).toThrow('a value for "x" is missing');
  expect(() => router.urlFor('a', { x: 'x', n: 'y' })).toThrow('would not match');
  expect(() => router.urlFor('a', { x: '..' })).toThrow('would not match');
  expect(() => router.urlFor('ab')).toThrow('Did you mean "a"?');
});

test.each<[string | RegExp, (router: Router) => unknown]>([
  [
    'the earlier route GET /a/{x} -> params() hides it',
    (r) => [r.get('/a/{x}', params), r.get('/a/:y', params)],
  ],
  [
    'GET /a/me -> params(): the earlier route',
    (r) => [r.any('/a[/{x}]', params), r.get('/a/me', params)],
  ],
  [
    'the name "a" is taken by GET /a',
    (r) => [r.get('/a', params).name('a'), r.get('/b', params).name('a')],
  ],
  ['has a "{" that is never closed', (r) => r.get('/{a', params)],
  ['Only a tail can be optional', (r) => r.get('/a[/b]/c', params)],
  ['two placeholders named "a"', (r) => r.group('/{a}', (group) => group.get('/{a}', params))],
  ['is broken. Invalid regular expression', (r) => r.get('/{a:(}', params)],
  ['has a stray "*"', (r) => r.get('/*', params)],
  ['one or more HTTP methods', (r) => r.map(['GTE'], '/', params)],
  ['the container key "reports" has no binding', (r) => r.get('/', 'reports:build')],
  ['the container key "audit" has no binding', (r) => r.get('/', params).middleware('audit')],
  ['Empty has no method invoke()', (r) => r.get('/', class Empty {})],
  [/\/a ->.*\/b ->/s, (r) => [r.get('/a', 'x'), r.get('/b', 'y')]],
])('stops the start: %s', async (message, declare) => {
  await expect(startKernel(declare)).rejects.toThrow(message);
});

test("a browser that opens a form's address is sent to the page above it", async () => {
  const app = await startKernel((router) => {
    router.get('/cars/{id}', () => 'A car');
    router.post('/cars/{id}/parts/sale', () => 'Sold').describe({ hidden: true });
    router.post('/cars/{id}/wash', () => 'Washed');
    router.post('/alone', () => 'Done').describe({ hidden: true });
  });
  const open = async (path: string, accept = 'text/html') => {
    const { status, headers } = await app.get(path, { accept });
    return headers.location ?? status;
  };
  expect([
    await open('/cars/a%20b/parts/sale'),
    await open('/cars/1/parts/sale', 'application/json'),
    await open('/cars/1/wash'),
    await open('/alone'),
  ]).toEqual(['/cars/a%20b', 405, 405, 405]);
});
