import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import express from 'express';
import fc from 'fast-check';
import type { Request } from 'keelson';
import { parseJson } from '../../../src/bodies/parse-json.js';
import { startKernel } from '../support/start-kernel.js';

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const text = '{"a":"é"}';
const keys = (count: number) => Array.from({ length: count }, (_, index) => `k${index}`);
const nested = (levels: number) => '['.repeat(levels) + ']'.repeat(levels);

async function send(type: string, body: string | Buffer, headers = {}) {
  const app = await startKernel((router) =>
    router.post('/', (request: Request) => ({ body: request.body })),
  );
  return app.post('/', { body, headers: { 'content-type': type, ...headers } });
}

const readable: [string, string | Buffer, object?][] = [
  ['application/vnd.api+json', text],
  ['Application/JSON; charset="UTF8"', `\ufeff${text}`],
  [JSON_TYPE, Buffer.from(`\ufeff${text}`, 'utf16le')],
  [`${JSON_TYPE}; charset=iso-8859-1`, Buffer.from(text, 'latin1')],
  [JSON_TYPE, '{"a":"é","__proto__":{"b":1}}'],
  [JSON_TYPE, '{"a":"é","\\u005f_proto__":{"b":1}}'],
  [JSON_TYPE, gzipSync(text), { 'content-encoding': 'gzip' }],
  [JSON_TYPE, deflateSync(text), { 'content-encoding': 'deflate' }],
  [JSON_TYPE, brotliCompressSync(text), { 'content-encoding': 'br' }],
  [FORM, '\ufeffa=%C3%A9\r\n'],
  [`${FORM}; charset=iso-8859-1`, 'a=%E9'],
];

test.each(readable.map(([type, body, headers]) => ({ type, body, headers })))(
  'reads $type, case $#',
  async ({ type, body, headers }) => {
    expect((await send(type, body, headers)).text).toBe('{"body":{"a":"é"}}');
  },
);

test.each([
  {
    type: JSON_TYPE,
    body: '{"password":"hunter2",}',
    status: 400,
    detail: 'The body is not valid JSON at position 22.',
  },
  { type: JSON_TYPE, body: Buffer.from(text, 'latin1'), status: 400, detail: 'not valid utf-8' },
  { type: `${JSON_TYPE}; charset=none`, body: text, status: 415, detail: 'charset' },
  {
    type: JSON_TYPE,
    body: text,
    headers: { 'content-encoding': 'gzip' },
    status: 400,
    detail: 'not valid gzip',
  },
  {
    type: JSON_TYPE,
    body: text,
    headers: { 'content-encoding': 'zip' },
    status: 415,
    detail: 'Content-Encoding',
  },
  { type: JSON_TYPE, body: ' '.repeat(1_048_577), status: 413, detail: 'limits.bodyBytes' },
  {
    type: JSON_TYPE,
    body: gzipSync(' '.repeat(5e7)),
    headers: { 'content-encoding': 'gzip' },
    status: 413,
    detail: 'limits.bodyBytes',
  },
  { type: JSON_TYPE, body: nested(33), status: 400, detail: 'limits.depth' },
  { type: JSON_TYPE, body: '['.repeat(500_000), status: 400, detail: 'limits.depth' },
  {
    type: JSON_TYPE,
    body: `{${keys(1001)
      .map((key) => `"${key}":1`)
      .join()}}`,
    status: 400,
    detail: 'limits.keys',
  },
  { type: FORM, body: keys(100_000).join('&'), status: 400, detail: 'limits.keys' },
  { type: FORM, body: `a${'[a]'.repeat(32)}=1`, status: 400, detail: 'limits.depth' },
  { type: FORM, body: 'a=%E9', status: 400, detail: 'not valid utf-8' },
])('$status for $detail, case $#', async ({ type, body, headers, status, detail }) => {
  expect((await send(type, body, headers)).json).toMatchObject({
    status,
    detail: expect.stringContaining(detail),
  });
});

test('what is exactly at a limit is read', async () => {
  const bodies = [
    [JSON_TYPE, nested(32)],
    [JSON_TYPE, '1'.padEnd(1_048_576)],
    [FORM, keys(1000).join('&')],
    [FORM, 'a=1&'.repeat(999) + 'a=1'],
    [FORM, `a${'[a]'.repeat(31)}=1`],
  ];
  for (const [type, body] of bodies) expect((await send(type, body)).status).toBe(200);
});

test('the limits on JSON agree with its parsed shape, whatever its strings hold', () => {
  const fits = (value: unknown, levels: number): boolean => {
    if (typeof value !== 'object' || value === null) return true;
    const items = Object.values(value);
    return (
      levels > 0 &&
      (Array.isArray(value) || items.length <= 2) &&
      items.every((item) => fits(item, levels - 1))
    );
  };
  const string = fc.string({ unit: fc.constantFrom('"', '\\', ':', '[', '{', '}', ']', 'a') });
  fc.assert(
    fc.property(
      fc.anything({ key: string, values: [string], maxDepth: 3, maxKeys: 3 }),
      (value) => {
        const read = () => {
          try {
            return parseJson(JSON.stringify(value), { bodyBytes: 0, depth: 2, keys: 2, files: 0 });
          } catch {
            return 400;
          }
        };
        expect(read()).toEqual(fits(value, 2) ? value : 400);
      },
    ),
    { seed: 7, numRuns: 1000 },
  );
});

test('a body without a length is held to the limit too', async () => {
  const app = await startKernel((router) => router.post('/', () => {}), {
    config: { 'limits.bodyBytes': 10 },
  });
  const body = new Blob([' '.repeat(11)]).stream();
  expect(
    (
      await fetch(app.url, {
        method: 'POST',
        body,
        duplex: 'half',
        headers: { 'content-type': JSON_TYPE },
      })
    ).status,
  ).toBe(413);
});

test('the raw bytes are kept, no body is empty data, and other types are left for middleware', async () => {
  const app = await startKernel((router) =>
    router
      .post('/', (request: Request) => [request.body, request.rawBody?.toString()])
      .middleware(express.text()),
  );
  expect((await app.post('/', { form: 'a=%31+100%' })).json).toEqual([
    { a: '1 100%' },
    'a=%31+100%',
  ]);
  expect((await app.post('/')).json).toEqual([{}, null]);
  expect(
    (await app.post('/', { body: 'hi', headers: { 'content-type': 'text/plain' } })).json,
  ).toEqual(['hi', null]);
});
