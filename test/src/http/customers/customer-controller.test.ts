import { expect, test } from '@jest/globals';
import {
  CustomRulesAggregator,
  FlexibleSignatureRule,
  MakeDtoRule,
  TypeHintContainerRule,
} from '#kernel';
import { customerApi } from '../../../../app/wiring/customers.js';
import { startApp } from '../../../support/start-app.js';

const acme = { name: 'Acme', email: 'sales@acme.example', phoneType: 2 };

/** The API alone, without the middleware that app/routes.ts puts before it. */
async function startApi() {
  const app = await startApp({
    routes(router) {
      router.setStrategy(
        new CustomRulesAggregator([FlexibleSignatureRule, MakeDtoRule, TypeHintContainerRule]),
      );
      customerApi(router);
    },
  });
  return (method: string, path: string, json?: unknown) =>
    app.send(method, `/api/customers${path}`, { json });
}

test('registers, shows and deletes a customer', async () => {
  const api = await startApi();
  const created = await api('POST', '', { ...acme, date: '2025-03-01', id: 7 });
  expect(created).toMatchObject({ status: 201, headers: { location: '/api/customers/1' } });
  expect((await api('GET', '/1')).json).toEqual({
    id: 1,
    ...acme,
    date: '2025-03-01',
    isActive: true,
  });
  expect((await api('DELETE', '/1')).status).toBe(204);
  expect((await api('GET', '/1')).json).toMatchObject({ status: 404, code: 'customer_not_found' });
  expect((await api('DELETE', '/1')).status).toBe(404);
});

test.each([
  [{ email: 'acme' }, 'email', 'isEmail'],
  [{ phoneType: 2 ** 31 }, 'phoneType', 'max'],
  [{ date: '2025-02-30' }, 'date', 'isDate'],
  [{ isActive: null }, 'isActive', 'isNotNull'],
  [{ name: ' ' }, 'name', 'invalid_customer'],
])('refuses %j', async (fields, field, code) => {
  const api = await startApi();
  expect((await api('POST', '', { ...acme, ...fields })).json).toMatchObject({
    status: 422,
    errors: [{ field, code }],
  });
});

test('PATCH changes what it names, and null clears the date', async () => {
  const api = await startApi();
  await api('POST', '', { ...acme, date: '2025-03-01', isActive: false });
  expect((await api('PATCH', '/1', { name: 'Apex' })).json).toEqual({
    id: 1,
    ...acme,
    name: 'Apex',
    date: '2025-03-01',
    isActive: false,
  });
  expect((await api('PATCH', '/1', { date: null })).json.date).toBeNull();
  expect((await api('PATCH', '/1', { name: null })).status).toBe(422);
});

test('PUT creates or replaces, and POST counts on from its id', async () => {
  const api = await startApi();
  expect((await api('PUT', '/2147483647', { ...acme, date: '2025-03-01' })).status).toBe(201);
  expect(await api('PUT', '/2147483647', acme)).toMatchObject({
    status: 200,
    json: { date: null },
  });
  expect((await api('PUT', '/5', acme)).status).toBe(409);
  expect((await api('PUT', '/5', { ...acme, email: 'b@example.com' })).status).toBe(201);
  expect((await api('POST', '', { ...acme, email: 'c@example.com' })).json.id).toBe(2147483648);
});

test('an id that is too large is never a 500', async () => {
  const api = await startApi();
  expect((await api('GET', '/9007199254740991')).status).toBe(404);
  expect((await api('GET', '/99999999999999999999')).status).toBe(404);
  expect((await api('PUT', '/9007199254740991', acme)).status).toBe(422);
});

test('lists in pages', async () => {
  const api = await startApi();
  for (const name of ['c', 'b', 'a'])
    await api('POST', '', { ...acme, name, email: `${name}@example.com` });
  expect((await api('GET', '?page=2&perPage=2')).json).toMatchObject({
    items: [{ id: 3, name: 'a' }],
    page: 2,
    perPage: 2,
    total: 3,
  });
  expect((await api('GET', '?perPage=101')).status).toBe(422);
});

test('of twenty simultaneous registrations of one email, one wins', async () => {
  const api = await startApi();
  const replies = await Promise.all(Array.from({ length: 20 }, () => api('POST', '', acme)));
  expect(replies.map(({ status }) => status).sort((a, b) => a - b)).toEqual([
    201,
    ...Array(19).fill(409),
  ]);
});

test('simultaneous changes of different fields all hold', async () => {
  const api = await startApi();
  await api('POST', '', acme);
  for (let phoneType = 0; phoneType < 10; phoneType++) {
    await Promise.all([
      api('PATCH', '/1', { phoneType }),
      api('PATCH', '/1', { name: `Name ${phoneType}` }),
    ]);
    expect((await api('GET', '/1')).json).toMatchObject({ phoneType, name: `Name ${phoneType}` });
  }
});
