import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import express, { type Request, type RequestHandler } from 'express';
import { createProxyMiddleware } from 'http-proxy-middleware';
import multer from 'multer';
import { asking, echo, form, json, listen, onBoth, same, type Sending } from './both.js';

const LARGE = JSON.stringify({ text: 'x'.repeat(3_000_000) });
const digest = (bytes: string | Buffer) => createHash('sha1').update(bytes).digest('hex');
const chunked = { 'transfer-encoding': 'chunked' };
const later: RequestHandler = (_request, _response, next) => void sleep(10).then(next);
const length: RequestHandler = (request, response) => void response.json(request.body.text.length);
const verify = (request: Pick<Request, 'headers'>, _: unknown, bytes: Buffer) => {
  if (request.headers.signature !== digest(bytes)) throw new Error('forged');
};

test("express.raw gives a webhook the bytes, as in Stripe's recipe", async () => {
  const bytes: RequestHandler = ({ body }, response) =>
    void response.send(Buffer.isBuffer(body) && `<${String(body)}>`);
  const outcome = await onBoth(
    () => ({ routes: [['post', '/', later, express.raw({ type: 'application/json' }), bytes]] }),
    asking(
      ['/', json('{ "a":  1 }')],
      ['/', json('{ broken')],
      ['/', json(gzipSync('[ ]'), { 'content-encoding': 'gzip' })],
      ['/', json('', chunked)],
    ),
  );
  expect(outcome).toEqual(same(['200 <{ "a":  1 }>', '200 <{ broken>', '200 <[ ]>', '200 <>']));
});

test.each(['everywhere', 'on a route', 'in a Router'])(
  'express.json({ verify }) verifies %s',
  async (place) => {
    const parser = express.json({ verify });
    const outcome = await onBoth(
      () => {
        if (place === 'on a route') return { routes: [['post', '/', parser, echo]] };
        if (place === 'everywhere')
          return { middleware: (app) => app.use(parser), routes: [['post', '/', echo]] };
        return { middleware: (app) => app.use(express.Router().post('/', parser, echo)) };
      },
      asking(
        ['/', json('{"a":1}', { signature: digest('{"a":1}') })],
        ['/', json('{"a":1}', { signature: 'forged' })],
      ),
    );
    expect(outcome).toEqual(same(['200 {"a":1}', 403]));
  },
);

test('a body of another type does not get past a verifying parser', async () => {
  const paid: RequestHandler = (request, response) =>
    void response.json(request.body?.paid ?? null);
  const outcome = await onBoth(
    () => ({
      middleware: (app) =>
        app
          .use('/mounted', express.json({ verify }))
          .use(express.Router().post('/router', express.json({ verify }), paid)),
      routes: [
        ['post', '/mounted', paid],
        ['post', '/slack', express.urlencoded({ verify }), paid],
        ['post', '/typed', express.json({ verify, type: 'application/x+json' }), paid],
      ],
    }),
    asking(
      ['/mounted', form('paid=1')],
      ['/router', json('{"paid":1}', { 'content-type': 'application/x+json' })],
      ['/slack', json('{"paid":1}')],
      ['/typed', json('{"paid":1}')],
    ),
  );
  expect(outcome).toEqual(same(Array(4).fill('200 null')));
});

test('a parser has its own limit, above or below that of the kernel', async () => {
  const outcome = await onBoth(
    () => ({
      middleware: (app) =>
        app.use('/router', express.Router().post('/', express.json({ limit: '10mb' }), length)),
      routes: [
        ['post', '/large', later, express.json({ limit: '10mb' }), length],
        ['post', '/small', express.json({ limit: 10 }), length],
      ],
    }),
    asking(
      ['/large', json(LARGE)],
      ['/large', json(LARGE, chunked)],
      ['/large', json(LARGE.slice(0, -1))],
      ['/router', json(LARGE, chunked)],
      ['/small', json('{"text":"too long"}')],
    ),
  );
  expect(outcome).toEqual(same(['200 3000000', '200 3000000', 400, '200 3000000', 413]));
});

test('express.urlencoded and express.text read as they are told to', async () => {
  const outcome = await onBoth(
    () => ({
      routes: [
        ['post', '/flat', express.urlencoded(), echo],
        ['post', '/nested', express.urlencoded({ extended: true }), echo],
        ['post', '/text', express.text({ type: '*/*' }), echo],
        ['post', '/twice', express.json(), express.json({ verify }), echo],
      ],
    }),
    asking(
      ['/flat', form('a[b]=1')],
      ['/nested', form('a[b]=1')],
      ['/text', json('{ é')],
      ['/twice', json('[1]')],
    ),
  );
  expect(outcome).toEqual(
    same(['200 {"a[b]":"1"}', '200 {"a":{"b":"1"}}', '200 "{ é"', '200 [1]']),
  );
});

test('on purpose: JSON and forms need no parser, and broken JSON reaches no handler', async () => {
  const ran: RequestHandler = (_request, response, _next) => void response.send('ran');
  const outcome = await onBoth(
    () => ({
      middleware: (app) =>
        app
          .use(express.Router().use(later).post('/router', ran))
          .use('/app', express().use('/inner', express().post('/', ran)))
          .use('/function', echo),
      routes: [['post', '/', express.json(), echo]],
    }),
    asking(
      ['/', form('a=1')],
      ['/router', json('{')],
      ['/router', json(LARGE)],
      ['/app/inner', json('{')],
      ['/function', json('{')],
    ),
  );
  expect(outcome).toEqual({
    express: ['200 ', '200 ran', '200 ran', '200 ran', '200 '],
    keelson: ['200 {"a":"1"}', 400, 413, 400, 400],
  });
});

const BODIES: Sending[] = [
  json('{ "a": 1 }'),
  json('{ broken'),
  json(LARGE),
  json(LARGE, chunked),
  json(gzipSync('{}'), { 'content-encoding': 'gzip' }),
  form('a=%31'),
  { body: 'plain' },
];
const everyBody = asking(...BODIES.map((sending): [string, Sending] => ['/up/x?y', sending]));
const digests = same(BODIES.map(({ body = '' }) => `200 /x?y ${digest(body)}`));

test('http-proxy-middleware sends the same bytes on', async () => {
  const target = await listen(
    (request, response) =>
      void buffer(request).then((bytes) => response.end(`${request.url} ${digest(bytes)}`)),
  );
  expect(
    await onBoth(
      () => ({ middleware: (app) => app.use('/up', later, createProxyMiddleware({ target })) }),
      everyBody,
    ),
  ).toEqual(digests);
});

test('for await reads the same bytes', async () => {
  const read: RequestHandler = async (request, response) =>
    void response.send(`${request.url} ${digest(await buffer(request))}`);
  expect(await onBoth(() => ({ middleware: (app) => app.use('/up', read) }), everyBody)).toEqual(
    digests,
  );
});

test('multer takes a file and its fields, and keeps to its limit', async () => {
  const upload = (content: string): Sending => ({
    headers: { 'content-type': 'multipart/form-data; boundary=b' },
    body: `--b\r\nContent-Disposition: form-data; name="title"\r\n\r\nCar\r\n--b\r\nContent-Disposition: form-data; name="photo"; filename="a.png"\r\n\r\n${content}\r\n--b--\r\n`,
  });
  const outcome = await onBoth(
    () => ({
      routes: [
        [
          'post',
          '/',
          multer({ limits: { fileSize: 2_500_000 } }).single('photo'),
          ({ body, file }: Request, response: express.Response) =>
            response.json([body, file?.size]),
        ],
      ],
    }),
    asking(['/', upload('x'.repeat(2_000_000))], ['/', upload(LARGE)]),
  );
  expect(outcome).toEqual(same(['200 [{"title":"Car"},2000000]', 500]));
});
