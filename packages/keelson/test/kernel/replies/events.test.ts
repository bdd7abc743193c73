import { EventEmitter, on } from 'node:events';
import { PassThrough } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { events, type EventStream } from 'keelson';
import { until } from '../support/processes.js';
import { startKernel, startLogging } from '../support/start-kernel.js';

async function* each<T>(...items: T[]) {
  yield* items;
}

test('items are text, JSON or named events, and text cannot begin another event', async () => {
  const items = [
    'a\n\nevent: x\rb',
    { n: new Set([1]) },
    { event: 'saved', id: 7, retry: 100, data: { id: 1 } },
    { data: 1, other: 2 },
  ];
  const app = await startKernel((router) =>
    router.get('/', () => events<unknown>(each<unknown>(...items))),
  );
  expect(await app.get('/')).toMatchObject({
    headers: {
      'content-type': 'text/event-stream; charset=utf-8',
      'cache-control': 'no-store, no-transform',
    },
    text: 'data: a\ndata: \ndata: event: x\ndata: b\n\ndata: {"n":[1]}\n\nevent: saved\nid: 7\nretry: 100\ndata: {"id":1}\n\ndata: {"data":1,"other":2}\n\n',
  });
});

test('each event holds only its declared fields', async () => {
  const user = { id: 1, hash: 'secret' };
  const app = await startKernel((router) => [
    router.get('/a', (): EventStream<{ id: number }> => events(each(user))),
    router.get('/b', (): EventStream<{ event: string; data: { id: number } }> =>
      events(each({ event: 'user', data: user })),
    ),
  ]);
  expect([(await app.get('/a')).text, (await app.get('/b')).text]).toEqual([
    'data: {"id":1}\n\n',
    'event: user\ndata: {"id":1}\n\n',
  ]);
});

test('an idle stream sends its headers at once, and then heartbeats', async () => {
  const app = await startKernel((router) =>
    router.get('/', () => events(on(new EventEmitter(), 'never'), { heartbeatSeconds: 0.01 })),
  );
  const { value } = await (await fetch(app.url)).body!.getReader().read();
  expect(Buffer.from(value).toString()).toMatch(/^(?::\n\n)+$/);
});

const sources: Record<string, () => { source: any; isStopped: () => boolean }> = {
  'an emitter'() {
    const emitter = new EventEmitter();
    return {
      source: on(emitter, 'change'),
      isStopped: () => emitter.listenerCount('change') === 0,
    };
  },
  'a stream'() {
    const source = new PassThrough({ objectMode: true });
    return { source, isStopped: () => source.destroyed };
  },
  'a web stream'() {
    let isCancelled = false;
    return {
      source: new ReadableStream({ cancel: () => void (isCancelled = true) }),
      isStopped: () => isCancelled,
    };
  },
  'a generator that waits on the signal'() {
    let hasEnded = false;
    async function* source(signal: AbortSignal) {
      try {
        yield await setTimeout(60_000, 'late', { signal });
      } finally {
        hasEnded = true;
      }
    }
    return { source, isStopped: () => hasEnded };
  },
};

test.each(Object.keys(sources))(
  '%s is stopped when the client leaves, and nothing is logged',
  async (name) => {
    const { source, isStopped } = sources[name]();
    const app = await startLogging((router) => router.get('/', () => events(source)));
    const reply = await fetch(app.url);
    expect(isStopped()).toBe(false);
    await reply.body!.cancel();
    expect(await until(isStopped)).toBe(true);
    expect((await app.stop()).error).toEqual([]);
  },
);

test('a stream ends cleanly when the server stops', async () => {
  const { source, isStopped } = sources['an emitter']();
  let reply: Promise<string>;
  const app = await startKernel((router) => router.get('/', () => events(source)), {
    middleware: (application) => application.onStopping(() => reply),
  });
  reply = (await fetch(app.url)).text();
  await app.close();
  expect([await reply, isStopped()]).toEqual(['', true]);
});

test('HEAD gets the headers, and stops the source', async () => {
  const { source, isStopped } = sources['an emitter']();
  const app = await startKernel((router) => router.get('/', () => events(source)));
  expect([(await app.send('HEAD', '/')).status, await until(isStopped)]).toEqual([200, true]);
});

test('a client that does not read holds the source back', async () => {
  let made = 0;
  async function* endless() {
    for (;;) yield String(made++).padEnd(100_000);
  }
  const app = await startKernel((router) => [
    router.get('/', () => events(endless())),
    router.get('/made', () => made),
  ]);
  const reply = await fetch(app.url);
  let last = -1;
  await until(async () => last === (last = (await app.get('/made')).json));
  expect(made).toBeLessThan(1000);
  await reply.body!.cancel();
});

test.each([
  [
    'The source broke',
    async function* () {
      yield 'a';
      throw new Error('The source broke');
    },
  ],
  ['must be one line', () => each({ event: 'a\ndata: b', data: 1 })],
])('a failure is logged, and breaks the connection: %s', async (message, source) => {
  const app = await startLogging((router) => router.get('/', () => events<unknown>(source)));
  await expect(app.get('/')).rejects.toThrow(/terminated|fetch failed/);
  expect(JSON.stringify((await app.stop()).error)).toContain(message);
});
