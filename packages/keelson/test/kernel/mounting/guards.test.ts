import { expect, test } from '@jest/globals';
import express from 'express';
import fc from 'fast-check';
import type { Request, Response } from 'keelson';
import { rawRequest } from '../support/raw-request.js';
import { scratchFolder } from '../support/scratch.js';
import { startKernel } from '../support/start-kernel.js';

/** A segment of a path: a word, or null for a placeholder. */
type Segment = string | null;

const word = fc.constantFrom('admin', 'Users', 'a-b', 'v1.0', 'café');
const segments = (minLength: number, maxLength: number) =>
  fc.array(fc.option(word, { freq: 3 }), { minLength, maxLength });
const patternOf = (
  path: Segment[],
  placeholder: (index: number) => string,
  spell = (text: string) => text,
) => `/${path.map((each, index) => (each === null ? placeholder(index) : spell(each))).join('/')}`;
const expressPattern = (path: Segment[], letter: string) =>
  patternOf(path, (index) => `:${letter}${index}`, encodeURI);

const MOUNTS: Record<string, (path: Segment[]) => unknown> = {
  colons: (path) => patternOf(path, (index) => `:g${index}`),
  escaped: (path) => `${expressPattern(path, 'g')}/`,
  braces: (path) => patternOf(path, (index) => `{g${index}}`),
  constraints: (path) => patternOf(path, (index) => `{g${index}:[^/]+}`),
  wildcard: (path) => `${patternOf(path, (index) => `:g${index}`)}{/*rest}`,
  regExp: (path) => new RegExp(`^${patternOf(path, () => '[^/]+')}/`, 'g'),
  list: (path) => ['/elsewhere', [patternOf(path, (index) => `:g${index}`)]],
};

const application = fc.record({
  basePath: fc.constantFrom('', '/shop'),
  guarded: segments(1, 3),
  below: segments(0, 2),
  value: fc.constantFrom('7', 'admin', 'x%2Fy'),
  mount: fc.constantFrom(...Object.keys(MOUNTS)),
  guard: fc.constantFrom('function', 'class', 'router'),
  /** How many segments the mounted router's own path takes. */
  split: fc.nat(3),
});

const escapeAscii = (text: string) =>
  text.replace(/(?<!%\w?)[a-z.-]/i, (letter) => `%${letter.charCodeAt(0).toString(16)}`);
const rarely = <T>(usual: T, ...others: T[]) =>
  fc.oneof(
    { arbitrary: fc.constant(usual), weight: 5 },
    { arbitrary: fc.constantFrom(...others), weight: 2 },
  );
const spelling = fc.record({
  host: rarely('', 'http://host'),
  hasBase: rarely(true, false),
  slashes: fc.array(
    fc.oneof(
      { arbitrary: fc.constant('/'), weight: 12 },
      { arbitrary: fc.constantFrom('//', '\\', '%2f', '/./', '/x/../', '//u@h/'), weight: 1 },
    ),
    { minLength: 6, maxLength: 6 },
  ),
  cases: fc.array(
    rarely(
      (text: string) => text,
      (text) => text.toUpperCase(),
      (text) => text.toLowerCase(),
      escapeAscii,
    ),
    { minLength: 6, maxLength: 6 },
  ),
  end: rarely('', '/', '//', '?a=/b', '#', '#x/y', '?\u00a0'),
  method: fc.constantFrom('GET', 'HEAD', 'POST', 'DELETE'),
  headers: rarely<string[]>([], ['X-HTTP-Method-Override: DELETE']),
});

test("no handler under a guard's path is reached without it, however the URL is spelled", async () => {
  const reached = new Map<string, number>();
  await fc.assert(
    fc.asyncProperty(
      application,
      fc.array(spelling, { minLength: 25, maxLength: 25 }),
      async (wiring, spellings) => {
        const { basePath, guarded, below, value, mount, guard, split } = wiring;
        const path = [...guarded, ...below];
        const unguarded: string[] = [];
        const handler = (name: string) => (request: Request, response: Response) => {
          reached.set(name, (reached.get(name) ?? 0) + 1);
          if (!response.locals.isGuarded) unguarded.push(`${name}: ${request.originalUrl}`);
          response.end('reached');
        };
        const mark = (_: Request, response: Response, next: () => unknown) => (
          (response.locals.isGuarded = true),
          next()
        );
        const guards = {
          function: mark,
          class: { process: mark },
          router: express.Router().use(mark),
        };

        const app = await startKernel(
          (router) =>
            router.map(
              ['GET', 'DELETE'],
              patternOf(path, (index) => `{r${index}}`),
              handler('route'),
            ),
          {
            config: { 'http.basePath': basePath },
            middleware(server) {
              server.use(MOUNTS[mount](guarded) as string, guards[guard]);
              const [outer, inner] = [
                expressPattern(path.slice(0, split), 'm'),
                expressPattern(path.slice(split), 'r'),
              ];
              server.use(outer, express.Router().post(inner, handler('mounted router')));
              server.use(
                express.Router().use(outer, express.Router().head(inner, handler('nested router'))),
              );
            },
          },
        );
        const words = path.map((each) => (each === null ? value : encodeURI(each)));
        for (const { host, hasBase, slashes, cases, end, method, headers } of spellings) {
          const all = hasBase && basePath ? ['shop', ...words] : words;
          const url = all.map((each, index) => slashes[index] + cases[index](each)).join('');
          await rawRequest(app.url, `${method} ${host}${url}${end}`, headers);
        }
        expect((await app.get(`${basePath}/${words.join('/')}`)).text).toBe('reached');
        await app.close();
        expect(unguarded).toEqual([]);
      },
    ),
    { seed: Number(process.env.GUARD_SEED ?? 12), numRuns: 150 },
  );
  // The spellings have to get through often enough to prove something.
  expect([...reached].filter(([, count]) => count > 50).length).toBe(3);
}, 120_000);

test.each([
  '//private/a',
  '/./private/a',
  '/x/../private/a',
  '/private%2Fa',
  '/%2e/private/a',
  '/PRIVATE/a',
])('a file server does not give away a guarded file as %s', async (path) => {
  const app = await startKernel(() => {}, {
    middleware: (server) =>
      server
        .use('/files/private', (_, response) => void response.sendStatus(401))
        .use('/files', express.static(scratchFolder({ 'private/a': 'the secret' }))),
  });
  expect(await rawRequest(app.url, `GET /files${path}`)).toMatch(/^HTTP\/1.1 40[14]/);
});

test('under a base path, a guard for everything leaves the health routes open', async () => {
  const app = await startKernel(() => {}, {
    config: { 'http.basePath': '/shop' },
    middleware: (server) => server.use('/', (_, response) => void response.sendStatus(401)),
  });
  expect([(await app.get('/shop')).status, (await app.get('/health/live')).status]).toEqual([
    401, 200,
  ]);
});
