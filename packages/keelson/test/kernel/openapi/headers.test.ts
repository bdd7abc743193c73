import { expect, test } from '@jest/globals';
import { Validator } from '@seriousme/openapi-schema-validator';
import { IsString } from 'class-validator';
import { Describe, type Request, type Response, type Router } from 'keelson';
import { Idempotent, limit } from 'keelson/database';
import { OpenApiDocument } from 'keelson/openapi';
import { ifMatch, tagged } from 'keelson/resources';
import { startApp } from '../../../../../test/support/start-app.js';
import { startDocumented } from './start-documented.js';

class NoteDto {
  @IsString() text!: string;
}

class Labels {
  @Describe({
    headers: { 'X-Printer': { required: true, schema: { enum: ['a'] } }, 'x-tenant': 'Ours.' },
    responseHeaders: { 'X-Pages': 'How many.', Warning: { status: 503 } },
    consumes: ['text/csv', 'image/png'],
    produces: 'application/pdf',
    problems: [503],
  })
  print() {}

  @Describe({
    consumes: { 'application/xml': NoteDto },
    produces: { 'text/csv': { type: 'string', examples: ['a,b'] } },
  })
  convert() {}
}

const headersOf = ({ parameters }: any) =>
  parameters.filter((each: any) => each.in === 'header').map(({ name }: any) => name);

test('@Describe declares headers and bodies that are not JSON', async () => {
  const { document } = await startDocumented((router) =>
    router
      .group('', (group) => {
        group.post('/print', [Labels, 'print']);
        group.post('/convert', [Labels, 'convert']);
      })
      .describe({ headers: { 'X-Tenant': "The group's." } }),
  );
  expect(await new Validator().validate(document)).toEqual({ valid: true });

  const [print, convert] = ['/print', '/convert'].map((path) => document.paths[path].post);
  const [text, bytes] = [{ type: 'string' }, { type: 'string', format: 'binary' }];
  expect(print.parameters).toEqual([
    { name: 'x-tenant', in: 'header', description: 'Ours.', required: false, schema: text },
    { name: 'X-Printer', in: 'header', required: true, schema: { enum: ['a'] } },
  ]);
  expect(print.requestBody.content).toEqual({
    'text/csv': { schema: text },
    'image/png': { schema: bytes },
  });
  expect(print.responses[200]).toEqual({
    description: 'OK',
    headers: { 'X-Pages': { description: 'How many.', required: false, schema: text } },
    content: { 'application/pdf': { schema: bytes } },
  });
  expect(Object.keys(print.responses[503].headers)).toEqual(['Warning']);
  expect([headersOf(convert), convert.requestBody.content, convert.responses[200].content]).toEqual(
    [
      ['X-Tenant'],
      { 'application/xml': { schema: { $ref: '#/components/schemas/NoteDto' } } },
      { 'text/csv': { schema: { type: 'string', examples: ['a,b'] } } },
    ],
  );
});

function routes(router: Router) {
  const change = (request: Request, response: Response) => {
    ifMatch(request, (note) => note)({});
    return tagged({}, response);
  };
  router.map(['GET', 'PATCH'], '/note', change).middleware(limit({ perMinute: 1 }), Idempotent);
  router.get('/plain', () => '');
  router.get('/shop/items', () => '');
  router.get('/openapi.json', [OpenApiDocument, 'build']).describe({ hidden: true });
}

test('Idempotent, limit and If-Match show by themselves, where they apply', async () => {
  const app = await startApp({
    routes,
    middleware: (application) => void application.use('/shop', limit({ perMinute: 9 })),
  });
  const { json: document } = await app.get('/openapi.json');
  expect(await new Validator().validate(document)).toEqual({ valid: true });
  const { get, patch } = document.paths['/note'];
  expect([headersOf(get), headersOf(patch)]).toEqual([[], ['If-Match', 'Idempotency-Key']]);
  expect([get, patch].map(({ responses }) => Object.keys(responses).join())).toEqual([
    '200,429,default',
    '200,400,409,412,422,429,default',
  ]);
  expect([200, 429].map((status) => Object.keys(patch.responses[status].headers))).toEqual([
    ['ETag'],
    ['Retry-After'],
  ]);
  expect(
    ['/plain', '/shop/items'].map((path) => 429 in document.paths[path].get.responses),
  ).toEqual([false, true]);
});

test('a page of another origin may send their headers, and read those of the answers', async () => {
  const origin = 'https://app.example.com';
  const app = await startApp({ routes, config: { 'http.cors.origins': [origin] } });
  const preflight = await app.send('OPTIONS', '/note', {
    headers: {
      origin,
      'access-control-request-method': 'PATCH',
      'access-control-request-headers': 'idempotency-key,if-match',
    },
  });
  expect(preflight.headers['access-control-allow-headers']).toBe('idempotency-key,if-match');

  const send = () => app.send('PATCH', '/note', { headers: { origin } });
  const exposing = (name: string) => ({
    'access-control-allow-origin': origin,
    'access-control-expose-headers': expect.stringContaining(name),
    [name.toLowerCase()]: expect.any(String),
  });
  expect([await send(), await send()]).toMatchObject([
    { status: 200, headers: exposing('ETag') },
    { status: 429, headers: exposing('Retry-After') },
  ]);
});
