import { expect, test } from '@jest/globals';
import { providing, type Application, type Request } from 'keelson';
import { succeed } from '../support/processes.js';
import { kernelProject } from '../support/scratch.js';
import { startKernel } from '../support/start-kernel.js';

const tenant = providing(['tenant'], (request, response, next) =>
  next(void (response.locals.tenant = request.params.t)),
);

test.each([
  ['/t/{t}', '/t/acme/x', { t: 'acme' }],
  ['/v{t}/*rest', '/V2/a/b', { t: '2', rest: ['a', 'b'] }],
  ['/t/{t:\\d+}[/{more}]', '/T/12/a%2Fb/c', { t: '12', more: 'a/b' }],
  ['/t/{t:\\d+}', '/t/12x', undefined],
  ['/c++', '/c++/x', {}],
])('a class mounted at %s sees in %s the params %j', async (mount, path, params) => {
  const app = await startKernel(() => {}, {
    middleware: (server) =>
      server.use(mount, { process: (request) => ({ params: request.params }) }),
  });
  expect((await app.get(path)).json.params).toEqual(params);
});

test.each([
  ['/t/:t', '/t/{id}/cars', '/t/7/cars'],
  ['/t/:t', '/t/{id:\\d+}[/{more}]', '/t/7'],
  ['/t/{t:[5-9]}', '/t/{t:[5-9]}/cars', '/t/7/cars'],
  ['/T/:t', '/t/7', '/t/7'],
])('middleware at %s provides its attribute to the route %s', async (mount, pattern, path) => {
  const app = await startKernel((router) => router.get(pattern, (tenant) => tenant), {
    middleware: (server) => server.use(mount, tenant),
  });
  expect((await app.get(path)).text).toBe('7');
});

test.each([
  ['/t/:t', '/t[/{id}]'],
  ['/t/:t', '/{section}/7'],
  ['/t/{t:\\d+}', '/t/{id}'],
  ['/:t/x', '/{path:.+}/x'],
])(
  'middleware at %s, which covers only some URLs of %s, provides nothing to it',
  async (mount, pattern) => {
    await expect(
      startKernel((router) => router.get(pattern, (tenant) => tenant), {
        middleware: (server) => server.use(mount, tenant),
      }),
    ).rejects.toThrow('nothing provides the parameter "tenant"');
  },
);

test.each<[string, (server: Application) => unknown]>([
  [
    "app.use('/api/*'): the path cannot be read. Missing parameter name",
    (server) => server.use('/api/*', tenant),
  ],
  ['*name for the rest', (server) => server.use('*', tenant)],
  ['Unexpected (', (server) => server.use('/:id(\\d+)', tenant)],
  ['Unexpected ?', (server) => server.use('/:id?', tenant)],
  ['It must begin with a slash', (server) => server.use(['/a', 'b'], tenant)],
  ['container key "admin"', (server) => server.use('admin', tenant)],
  ['would never run', (server) => server.express.router.use(tenant)],
  ['would never run', (server) => server.express.param('id', () => {})],
])('stops the start: %s', async (message, middleware) => {
  await expect(startKernel(() => {}, { middleware })).rejects.toThrow(message);
});

test('middleware that is added after the start is refused', async () => {
  let kept!: Application;
  await startKernel(() => {}, { middleware: (server) => (kept = server) });
  expect(() => kept.use(tenant)).toThrow('app.use() was called after the start');
  expect(() => kept.express.get('/late', tenant)).toThrow('called after the start');
});

test('request.route.path is the pattern without its regular expressions', async () => {
  const app = await startKernel((router) =>
    router.get('/a/{year:\\d{4}}[/{slug:[a-z]+}]', (request: Request) => request.route.path),
  );
  expect((await app.get('/a/2025/x')).text).toBe('/a/{year}[/{slug}]');
});

test('a declared HEAD route wins over a GET route, and two of them still clash', async () => {
  const naming = (name: string) => (response) => void response.set('X-Route', name).end();
  const app = await startKernel((router) => [
    router.get('/file', naming('get')),
    router.map(['HEAD'], '/file', naming('head')),
    router.get('/other', naming('other')),
    router.map(['GET', 'HEAD'], '/{any}', naming('any')),
  ]);
  const replies = [
    await app.send('HEAD', '/file'),
    await app.get('/file'),
    await app.send('HEAD', '/other'),
  ];
  expect(replies.map(({ headers }) => headers['x-route'])).toEqual(['head', 'get', 'other']);
  await expect(
    startKernel((router) => [1, 2].map(() => router.map(['HEAD'], '/', () => {}))),
  ).rejects.toThrow('hides it');
});

test('cli routes shows the mounted middleware that covers each route', async () => {
  const folder = kernelProject({
    middleware: `app.use(function everywhere(q, s, next) {}).use('/tenants/:tenant', function guard(q, s, next) {}, (q, s, next) => {})
      .use(/^\\/admin/, function staff(q, s, next) {}).use('/tenants', function format(e, q, s, next) {});`,
    routes: `router.get('/tenants/{id:\\\\d+}/cars', () => {}).middleware(function own(q, s, next) {});
      router.get('/tenants', () => {}); router.get('/{page}', () => {});`,
  });
  const routes = (...args: string[]) =>
    succeed(folder, ['node', 'dist/app/cli.js', 'routes', ...args]);
  expect(JSON.parse(await routes('--json')).map(({ middleware }) => middleware)).toEqual([
    [],
    [],
    ['guard', 'closure (at /tenants/:tenant)', 'own'],
    [],
    ['staff (only under /^\\/admin/)'],
  ]);
  expect(await routes()).toMatch(/\/cars +closure +guard, .*\n\nFor every request: everywhere\n$/s);
});
