import { expect, test } from '@jest/globals';
import { providing, type Next, type Request, type Response } from 'keelson';
import { startKernel, startLogging } from '../support/start-kernel.js';

const signIn = providing(['user'], function signIn(_, response, next) {
  response.locals.user = 'eva';
  next();
});

class MaybeSignIn {
  static readonly mayProvide = ['user'];

  process(_: Request, __: Response, next: Next) {
    return next();
  }
}

class Greet {
  static readonly requires = ['user'];

  process(_: Request, response: Response) {
    return `Hello, ${response.locals.user}`;
  }
}

const start = (own: any[], ...shared: any[][]) =>
  startKernel((router) => router.get('/admin/notes', () => '').middleware(own), {
    middleware: (app) => shared.forEach((entry) => app.use(...(entry as [any]))),
  });

test.each([
  ['on the route', [signIn, Greet], []],
  ['in the application', [Greet], [[signIn]]],
  ['mounted above the route', [Greet], [['/admin', signIn]]],
  ['with both in the application', [], [[signIn], [Greet]]],
  [
    'mounted above its own mount',
    [],
    [
      ['/admin', signIn],
      ['/admin/notes', Greet],
    ],
  ],
])('a required attribute may be provided %s', async (_, own, shared) => {
  const app = await start(own, ...shared);
  expect((await app.get('/admin/notes')).text).toBe('Hello, eva');
});

test.each([
  [[Greet], [], /GET \/admin\/notes.*Greet requires the attribute "user", which nothing before it/],
  [[Greet, signIn], [], /and runs before signIn.\nList it after signIn/],
  [[Greet], [['/other', signIn]], /which nothing before it provides/],
  [[signIn], [[Greet]], /app\/middleware.ts: Greet requires/],
  [[], [[Greet], [signIn]], /app\/middleware.ts: Greet requires/],
  [[], [['/admin', signIn], [Greet]], /app\/middleware.ts: Greet requires/],
  [
    [],
    [
      ['/admin/notes', signIn],
      ['/admin', Greet],
    ],
    /app\/middleware.ts: Greet requires/,
  ],
])('the start is refused where it is not (%#)', async (own, shared, message) => {
  await expect(start(own, ...shared)).rejects.toThrow(message);
});

test('middleware that only may provide it does not count', async () => {
  await expect(start([MaybeSignIn, Greet])).rejects.toThrow(
    /which MaybeSignIn provides only for some requests/,
  );
});

test('a misspelt attribute is refused with those that there are', async () => {
  class Misspelt extends Greet {
    static override readonly requires = ['usr'];
  }
  await expect(start([signIn, Misspelt])).rejects.toThrow('Those before it provide: user.');
});

test('a list that is not static gets one warning', async () => {
  class Unchecked extends MaybeSignIn {
    readonly requires = ['user'];
  }
  const app = await startLogging((router) =>
    ['/a', '/b'].map((path) => router.get(path, () => '').middleware(signIn, Greet, Unchecked)),
  );
  expect((await app.stop()).app.filter(({ level }) => level === 'warn')).toMatchObject([
    { message: expect.stringContaining('Unchecked.requires is not static') },
  ]);
});
