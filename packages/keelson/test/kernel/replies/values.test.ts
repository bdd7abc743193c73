import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { Exclude, Expose } from 'class-transformer';
import fc from 'fast-check';
import { json, Reply, text } from 'keelson';
import { startKernel, startLogging } from '../support/start-kernel.js';

class Account {
  @Expose({ name: 'account_id' }) id = 1;
  @Exclude() hash = 'secret';
  @Exclude({ toPlainOnly: true }) salt = 'secret';
  @Exclude({ toClassOnly: true }) created = 'today';
  @Expose({ groups: ['admin'] }) notes = 'secret';
}
class Admin extends Account {
  toJSON() {
    return { ...(this as object), isAdmin: true };
  }
}
@Exclude()
class Closed {
  @Expose() id = 2;
  hash = 'secret';
}
const account = { id: 1, created: 'today' };
const circular: Record<string, unknown> = {};
circular.self = circular;

const serve = (value: () => unknown) =>
  startLogging((router) => [
    router.get('/', (): unknown => value()),
    router.get('/json', (): Reply => json(value())),
  ]);

describe.each(['/', '/json'])('at %s', (path) => {
  test.each<[string, () => unknown, unknown]>([
    ['a Set', () => new Set([1, new Set(['a'])]), [1, ['a']]],
    [
      'a Map',
      () => new Map([['a', new Map([['__proto__', 1n]])]]),
      JSON.parse('{"a":{"__proto__":1}}'),
    ],
    ['a safe bigint', () => -9007199254740991n, -9007199254740991],
    ['a typed array in a field', () => ({ bytes: new Uint8Array([1, 2]) }), { bytes: [1, 2] }],
    ['an excluded field', () => new Account(), account],
    [
      'one deep inside',
      () => ({ a: [new Map([['b', new Set([new Account()])]])] }),
      { a: [{ b: [account] }] },
    ],
    ['one that toJSON copies', () => [new Admin()], [{ ...account, isAdmin: true }]],
    ['one behind toJSON', () => ({ toJSON: () => new Account() }), account],
    ['an excluded class', () => new Closed(), { id: 2 }],
  ])('%s is sent as its content', async (_, value, expected) => {
    expect((await (await serve(value)).get(path)).json).toEqual(expected);
  });

  test.each<[string, () => unknown]>([
    ['"a.0" is a bigint', () => ({ a: [2n ** 53n] })],
    ['it is a Map whose keys are not text', () => new Map([[{}, 1]])],
    ['"user" is of the kind Promise', () => ({ user: Promise.resolve(1) })],
    ['it is of the kind Map Iterator', () => new Map([[1, 2]]).values()],
    ['it is of the kind Error', () => new Error('returned')],
    ['"file" is a stream', () => ({ file: Readable.from([]) })],
    ['it is a function', () => () => 1],
    ['contains itself', () => circular],
  ])('is a logged 500 where %s', async (reason, value) => {
    const app = await serve(value);
    expect((await app.get(path)).status).toBe(500);
    expect(JSON.stringify((await app.stop()).error)).toContain(JSON.stringify(reason).slice(1, -1));
  });
});

test('plain data is written as JSON.stringify writes it, and is left as it was', () => {
  const data = fc.anything({
    withDate: true,
    withNullPrototype: true,
    withBoxedValues: true,
    withSparseArray: true,
  });
  fc.assert(
    fc.property(data, (value) => {
      const holder = { value, set: new Set([1]) };
      expect(json(holder).body).toBe(JSON.stringify({ value, set: [1] }));
      expect(holder.set).toBeInstanceOf(Set);
    }),
    { seed: 8, numRuns: 500 },
  );
});

test.each<[string, () => unknown, number, string, string]>([
  ['a Blob', () => new Blob(['a,b'], { type: 'text/csv' }), 200, 'text/csv', 'a,b'],
  [
    'an ArrayBuffer',
    () => new TextEncoder().encode('ab').buffer,
    200,
    'application/octet-stream',
    'ab',
  ],
  [
    'a DataView',
    () => new DataView(new TextEncoder().encode('abc').buffer, 1),
    200,
    'application/octet-stream',
    'bc',
  ],
  [
    'URLSearchParams',
    () => new URLSearchParams({ a: 'b c' }),
    200,
    'application/x-www-form-urlencoded',
    'a=b+c',
  ],
  [
    'a Response',
    () => Response.json({ a: 1 }, { status: 202 }),
    202,
    'application/json',
    '{"a":1}',
  ],
  [
    'an async generator',
    async function* () {
      yield* ['a', 'b'];
    },
    200,
    'application/octet-stream',
    'ab',
  ],
])('%s is sent as it stands', async (_, value, status, type, body) => {
  const reply = await (await serve(value)).get('/');
  expect([reply.status, reply.headers['content-type'].split(';')[0], reply.text]).toEqual([
    status,
    type,
    body,
  ]);
});

test('FormData is sent with its boundary', async () => {
  const form = new FormData();
  form.set('a', 'b');
  const reply = await fetch((await serve(() => form)).url);
  expect([...(await reply.formData())]).toEqual([['a', 'b']]);
});

test('a fetched Response is passed on without the coding that fetch has undone', async () => {
  const headers = { 'Content-Encoding': 'gzip', 'Set-Cookie': ['a=1', 'b=2'] };
  const upstream = await startKernel((router) =>
    router.get('/', () => text(gzipSync('packed'), { headers })),
  );
  const app = await serve(() => fetch(upstream.url));
  expect([(await app.get('/')).text, [...app.cookies.values()]]).toEqual([
    'packed',
    ['a=1', 'b=2'],
  ]);
});

test.each<[string, () => unknown]>([
  ['a stream', () => Readable.from([{ id: 1 }])],
  ['a stream in a Reply', () => text(Readable.from([1]))],
  [
    'a web stream',
    () => new ReadableStream({ start: (controller) => controller.enqueue({ id: 1 }) }),
  ],
  [
    'an async generator',
    async function* () {
      yield { id: 1 };
    },
  ],
])('%s of objects is a logged 500', async (_, value) => {
  const app = await serve(value);
  expect((await app.get('/')).status).toBe(500);
  expect(JSON.stringify((await app.stop()).error)).toContain('something other than text or bytes');
});
