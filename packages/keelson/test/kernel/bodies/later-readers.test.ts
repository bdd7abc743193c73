import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import express from 'express';
import { HttpError, type Request } from 'keelson';
import { until } from '../support/processes.js';
import { startKernel } from '../support/start-kernel.js';

const headers = { 'content-type': 'application/json' };
const head = (length: number, type = 'application/json') =>
  `POST / HTTP/1.1\r\nHost: host\r\nConnection: close\r\nContent-Type: ${type}\r\nContent-Length: ${length}\r\n\r\n`;
const connectTo = (url: string) =>
  connect({ port: Number(new URL(url).port), host: '127.0.0.1', allowHalfOpen: true });

test.each([0, 20].flatMap((wait) => [10, 500_000].map((size) => [wait, size])))(
  'after a hook of %i ms, a body of %i bytes is both parsed and still in the stream',
  async (wait, size) => {
    const body = JSON.stringify('x'.repeat(size));
    const app = await startKernel(
      (router) =>
        router.post('/', async (request: Request) => [
          request.body.length,
          request.rawBody?.length,
          (await text(request)) === body,
        ]),
      { middleware: (server) => wait && server.hook('before', () => sleep(wait)) },
    );
    for (let time = 0; time < 3; time++)
      expect((await app.post('/', { body, headers })).json).toEqual([size, size + 2, true]);
  },
);

test("a tracer's context around the request holds after the body has arrived", async () => {
  const tracer = new AsyncLocalStorage<string>();
  const app = await startKernel((router) => router.post('/', () => tracer.getStore()), {
    middleware({ server }) {
      const emit = server.emit.bind(server);
      server.emit = (name: string, ...rest: unknown[]) =>
        tracer.run(name, () => emit(name, ...rest));
    },
  });
  expect((await app.post('/', { json: 'x'.repeat(500_000) })).text).toBe('request');
});

test.each<[string, (request: Request) => unknown, number]>([
  ['keeps the empty body', (request) => (request.body = request.body || {}), 400],
  ['copies the empty body', (request) => (request.body = { ...request.body }), 400],
  ['misses a field in it', () => Promise.reject(new HttpError(403)), 400],
  [
    'reads the bytes its own way',
    (request) => (request.body = { text: String(request.rawBody) }),
    200,
  ],
])("a refusal, and a route's middleware that %s", async (_, act, status) => {
  const app = await startKernel((router) =>
    router
      .post('/', () => 'ran')
      .middleware({ process: async (request, _response, next) => (await act(request), next()) }),
  );
  expect((await app.post('/', { body: '{', headers })).status).toBe(status);
});

test('a client that hangs up early does not get past verify', async () => {
  const bodies: unknown[] = [];
  const app = await startKernel(() => {}, {
    middleware: (server) =>
      server.use(
        express.Router().use(
          (request, _, next) => void request.socket.once('end', () => next()),
          express.json({
            verify: () => {
              throw new Error('forged');
            },
          }),
          (request, _response, _next) => void bodies.push(request.body),
        ),
      ),
  });
  connectTo(app.url)
    .end(`${head(10)}{"paid":1}`)
    .resume();
  await until(() => bodies.length > 0);
  expect(bodies).toEqual([{}]);
});

test.each([
  ['application/json', 413],
  ['image/png', 401],
])(
  'a client without keep-alive that sends 20 MB of %s before it reads gets its %i',
  async (type, status) => {
    const app = await startKernel((router) =>
      router.post('/', () => Promise.reject(new HttpError(401))),
    );
    const socket = connectTo(app.url).pause();
    socket.write(head(20_000_000, type));
    for (let sent = 0; sent < 20; sent++)
      await new Promise((resolve, reject) =>
        socket.write(Buffer.alloc(1_000_000, ' '), (error) =>
          error ? reject(error) : resolve(sent),
        ),
      );
    expect(await text(socket)).toContain(`HTTP/1.1 ${status}`);
  },
);

test('the wait for the rest of a refused body ends', async () => {
  const app = await startKernel((router) => router.post('/', () => {}));
  const socket = connectTo(app.url);
  socket.write(head(20_000_000));
  const answer = String(await once(socket, 'data'));
  await once(socket, 'end');
  socket.destroy();
  expect(answer).toContain('HTTP/1.1 413');
});

test('a client that closes its side after the body still gets its answer', async () => {
  const app = await startKernel((router) => router.post('/', (request: Request) => request.body));
  expect(await text(connectTo(app.url).end(`${head(3)}[1]`))).toMatch(/^HTTP\/1.1 200.*\[1\]$/s);
});
