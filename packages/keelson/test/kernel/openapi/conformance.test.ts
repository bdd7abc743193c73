// The document against the server: requests are made from its schemas, and replies held to them.

import { expect, test } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import fc from 'fast-check';
import qs from 'qs';
import { CreateUser } from '../../../../../app/src/application/accounts/create-user.js';
import { Client } from '../../../../../test/support/client.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { startShop } from './shop-api.js';
import { valuesOf } from './values-of-schema.js';

const SEED = Number(process.env.OPENAPI_SEED ?? 1);
const JSON_MEDIA = 'application/json';

/** Gives a schema's complaints about a value. `isClosed` also refuses fields that it does not name. */
function checkerOf({ components }, isClosed: boolean) {
  const ajv = formats.default(new Ajv2020({ strict: false }));
  const compiled = new Map();
  const close = (_, part) =>
    isClosed && part?.type === 'object' ? { additionalProperties: false, ...part } : part;
  return (schema: object, value: unknown) => {
    if (!compiled.has(schema))
      compiled.set(
        schema,
        ajv.compile(JSON.parse(JSON.stringify({ ...schema, components }), close)),
      );
    const validate = compiled.get(schema);
    return validate(value) ? '' : ajv.errorsText(validate.errors);
  };
}

function operationsOf({ paths }, prefix: RegExp) {
  return Object.entries<object>(paths)
    .filter(([path]) => prefix.test(path))
    .flatMap(([path, item]) =>
      Object.entries(item).map(([method, { parameters, requestBody, responses }]) => {
        const inQuery = parameters.filter((parameter) => parameter.in === 'query');
        return {
          method: method.toUpperCase(),
          path,
          responses,
          body: requestBody?.content[JSON_MEDIA].schema,
          query: {
            type: 'object',
            properties: Object.fromEntries(inQuery.map(({ name, schema }) => [name, schema])),
            required: inQuery.filter(({ required }) => required).map(({ name }) => name),
          },
        };
      }),
    );
}

/** Sends requests for each operation. Each answer is checked against what the document says of it. */
async function exercise(client: Client, document, prefix: RegExp, slack: number, numRuns: number) {
  const [checkRequest, checkReply] = [false, true].map((isClosed) => checkerOf(document, isClosed));
  const answers: { call: string; status: number; fits: boolean; sent: unknown }[] = [];
  for (const { method, path, responses, query, body } of operationsOf(document, prefix)) {
    const values = (schema) => valuesOf(schema, document.components.schemas, slack);
    const requests = fc.record({
      id: fc.integer({ min: 1, max: numRuns * 2 }),
      // A DELETE's fields go in the body here, since the query's would win.
      query: method === 'DELETE' ? fc.constant({}) : values(query),
      json: body ? values(body) : fc.constant(undefined),
    });
    for (const sent of fc.sample(requests, { seed: SEED + answers.length, numRuns })) {
      const url = `${path.replace('{id}', String(sent.id))}?${qs.stringify(sent.query)}`;
      const { status, headers, json, text } = await client.send(method, url, sent);
      const call = `${method} ${path}`;
      const documented = responses[status];
      const schema = documented?.content?.[headers['content-type']?.split(';')[0]]?.schema;
      expect({
        call,
        status: documented && status,
        complaints: schema ? checkReply(schema, json) : text,
      }).toEqual({ call, status, complaints: '' });
      const fits = !checkRequest(query, sent.query) && !(body && checkRequest(body, sent.json));
      answers.push({ call, status, fits, sent });
    }
  }
  return answers;
}

const successes = (answers) => [
  ...new Set(answers.filter(({ status }) => status < 300).map(({ call }) => call)),
];

test('what the request schemas allow is accepted, and answered as the response schemas say', async () => {
  const shop = await startShop();
  // The list is asked for first, so only the second round finds orders in it.
  await exercise(shop, shop.document, /^\/orders$/, 0, 10);
  const answers = await exercise(shop, shop.document, /^\/orders/, 0, 60);
  expect(answers.filter(({ status, fits }) => !fits || (status >= 300 && status !== 404))).toEqual(
    [],
  );
  expect(successes(answers)).toHaveLength(5);
});

test('near the limits, the server refuses just what the schemas refuse', async () => {
  const shop = await startShop();
  const answers = await exercise(shop, shop.document, /^\/orders/, 1, 200);
  // `filter={}` has no spelling in a query string.
  const comparable = answers.filter(({ sent }) => !JSON.stringify(sent).includes('"filter":{}'));
  expect(comparable.filter(({ status, fits }) => fits === (status === 422))).toEqual([]);
  expect(answers.filter(({ fits }) => fits).length).toBeGreaterThan(200);
  expect(answers.filter(({ fits }) => !fits).length).toBeGreaterThan(200);
});

test.each([true, false])(
  'so it is for the example and the accounts API, with replies.declaredFieldsOnly %s',
  async (isOn) => {
    const app = await startApp({ config: { 'replies.declaredFieldsOnly': isOn } });
    const document = (await app.get('/openapi.json')).json;
    const client = new Client(app.url, await signInAsAdmin(app, document));
    const answers = [
      ...(await exercise(client, document, /^\/api\/customers/, 0, 25)),
      ...(await exercise(client, document, /^\/api\/(?:me|tokens\/current)/, 0, 1)),
    ];
    expect(answers.filter(({ status }) => status === 422 || status >= 500)).toEqual([]);
    expect(successes(answers)).toHaveLength(8);
  },
);

async function signInAsAdmin(app, document) {
  const json = { email: 'ada@example.com', password: 'correct horse battery' };
  const check = checkerOf(document, true);
  await app.container.get(CreateUser).execute(json.email, json.password, ['admin']);
  const bodies = { '/api/users': { ...json, email: 'bea@example.com' }, '/api/tokens': json };
  const replies: { token?: string }[] = [];
  for (const [path, body] of Object.entries(bodies)) {
    const reply = await app.post(path, { json: body });
    const { schema } = document.paths[path].post.responses[201].content[JSON_MEDIA];
    expect([path, check(schema, reply.json)]).toEqual([path, '']);
    replies.push(reply.json);
  }
  return { authorization: `Bearer ${replies[1].token}` };
}
