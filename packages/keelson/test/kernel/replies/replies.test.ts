import { createReadStream } from 'node:fs';
import { get } from 'node:http';
import { Readable } from 'node:stream';
import { expect, test } from '@jest/globals';
import { html, json, noContent, projectPath, redirect, text, type Response } from 'keelson';
import { until } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';
import { startKernel, startLogging } from '../support/start-kernel.js';

const BYTES = 'application/octet-stream';

test.each<[string, (...parameters: any[]) => unknown, number, string | undefined, string]>([
  ['a string', () => '<b>', 200, 'text/plain', '<b>'],
  ['an object', async () => ({ a: 1 }), 200, 'application/json', '{"a":1}'],
  ['null', () => null, 200, 'application/json', 'null'],
  ['a Buffer', () => Buffer.from('ab'), 200, BYTES, 'ab'],
  ['a stream', () => Readable.from(['a', 'b']), 200, BYTES, 'ab'],
  ['a web stream', () => new Blob(['ab']).stream(), 200, BYTES, 'ab'],
  ['nothing', () => {}, 200, 'text/html', ''],
  ['json()', () => json('a', { status: 201 }), 201, 'application/json', '"a"'],
  ['text()', () => text('a', { headers: { 'content-type': 'text/csv' } }), 200, 'text/csv', 'a'],
  ['html()', () => html('<b>'), 200, 'text/html', '<b>'],
  ['noContent()', () => noContent(), 204, undefined, ''],
  [
    'a value after setting the response',
    (response) => response.status(202).type('xml') && '<a/>',
    202,
    'application/xml',
    '<a/>',
  ],
  ['the response', (response) => response.status(202), 202, undefined, ''],
  [
    'the response as it is piped to',
    (response) => Readable.from(['a', 'b']).pipe(response),
    200,
    undefined,
    'ab',
  ],
  [
    'nothing, and answers later',
    (response) => void setImmediate(() => response.json(1)),
    200,
    'application/json',
    '1',
  ],
  [
    'nothing, and sends a file',
    (res) => res.sendFile('plain', { root: scratchFolder({ plain: 'Content' }) }),
    200,
    BYTES,
    'Content',
  ],
])('a handler that returns %s', async (_, handler, status, type, body) => {
  const reply = await (await startKernel((router) => router.get('/', handler))).get('/');
  expect([reply.status, reply.headers['content-type']?.split(';')[0], reply.text]).toEqual([
    status,
    type,
    body,
  ]);
});

test('a redirect encodes its address, and a reply has no ETag', async () => {
  const app = await startKernel((router) => [
    router.get('/', () => redirect('/é %20\r\nX: 1')),
    router.get('/a', () => 'a'),
  ]);
  expect(await app.get('/')).toMatchObject({
    status: 302,
    headers: { location: '/%C3%A9%20%20%0D%0AX:%201' },
  });
  expect((await app.get('/a')).headers.etag).toBeUndefined();
});

test('a file that is missing is 404 from sendFile, and 500 from a stream', async () => {
  const app = await startKernel((router) => [
    router.get('/a', (response: Response) => response.sendFile(projectPath('none'))),
    router.get('/b', () => createReadStream(projectPath('none'))),
  ]);
  expect([(await app.get('/a')).json, (await app.get('/b')).status]).toMatchObject([
    { status: 404, detail: 'Not Found' },
    500,
  ]);
});

test('a stream is destroyed when its client leaves', async () => {
  const stream = new Readable({ read() {} });
  stream.push('a');
  const app = await startKernel((router) => router.get('/', () => stream));
  await (await fetch(app.url)).body?.cancel();
  expect(await until(() => stream.destroyed)).toBe(true);
});

test('an owned response that never begins is a logged 500 that names the handler', async () => {
  const app = await startLogging((router) => router.get('/', function forgetful(response) {}), {
    config: { 'http.ownedResponseSeconds': 0.01 },
  });
  expect((await app.get('/')).status).toBe(500);
  expect((await app.stop()).error[0].message).toContain(
    'GET / -> forgetful() took the response and sent nothing',
  );
});

test('static files stay inside public/', async () => {
  const app = await startKernel(() => {});
  const statusOf = (path: string) =>
    new Promise((resolve) =>
      get(app.url, { path }, (response) => resolve(response.resume().statusCode)),
    );
  const paths = [
    '/css/app.css',
    '/css/../../package.json',
    '/css/%2e%2e/%2e%2e/package.json',
    '/css/..%2f..%2fpackage.json',
    '/css',
    '/css/a%00',
  ];
  expect(await Promise.all(paths.map(statusOf))).toEqual([200, 404, 404, 404, 404, 404]);
});
