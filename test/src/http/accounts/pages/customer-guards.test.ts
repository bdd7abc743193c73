import { expect, test } from '@jest/globals';
import { Router } from '#kernel';
import { CreateUser } from '../../../../../app/src/application/accounts/create-user.js';
import { RegisterCustomer } from '../../../../../app/src/application/customers/register-customer.js';
import { Client } from '../../../../support/client.js';
import { password, startAccounts } from '../start-accounts.js';
import { Visitor } from './visitor.js';

// What nobody, a user and an admin get. An empty form is 422 once it is past the guards.
const STATUSES: Record<string, (number | 'sign in')[]> = {
  'GET /api/customers': [200, 200, 200],
  'POST /api/customers': [401, 422, 422],
  'GET /api/customers/1': [200, 200, 200],
  'PUT /api/customers/1': [401, 422, 422],
  'PATCH /api/customers/1': [401, 200, 200],
  'GET /customers': [200, 200, 200],
  'GET /customers/new': ['sign in', 200, 200],
  'POST /customers': ['sign in', 422, 422],
  'GET /customers/1/edit': ['sign in', 200, 200],
  'PUT /customers/1': ['sign in', 422, 422],
  'GET /customers/1/delete': ['sign in', 403, 200],
  'DELETE /api/customers/1': [401, 403, 204],
  'DELETE /customers/1': ['sign in', 403, 404],
  'POST /api/users': [422, 422, 422],
  'POST /api/tokens': [422, 422, 422],
  'GET /api/me': [401, 200, 200],
  'DELETE /api/tokens/current': [401, 204, 204],
  'GET /login': [200, 200, 200],
  'POST /login': [422, 422, 422],
  'GET /register': [200, 200, 200],
  'POST /register': [422, 422, 422],
  'GET /account': ['sign in', 200, 200],
  'POST /account/password': ['sign in', 422, 422],
  'POST /account/tokens': ['sign in', 201, 201],
  'DELETE /account/tokens/1': ['sign in', 303, 303],
  'GET /logout': [200, 200, 200],
  'POST /logout': ['sign in', 'sign in', 'sign in'],
};

test('every route answers nobody, a user and an admin as the table says', async () => {
  const app = await startAccounts();
  const admin = { email: 'admin@example.com' };
  await app.container.get(CreateUser).execute(admin.email, password, ['admin']);
  await app.container
    .get(RegisterCustomer)
    .execute({ name: 'Acme', email: 'sales@acme.example', phoneType: 1, isActive: true });
  const programs = [new Client(app.url), await app.program(), await app.program(admin)];
  const visitors = [
    new Visitor(app.url),
    await new Visitor(app.url).signIn(),
    await new Visitor(app.url).signIn(admin),
  ];

  const actual: typeof STATUSES = {};
  for (const request of Object.keys(STATUSES)) {
    const [method, path] = request.split(' ');
    actual[request] = [];
    for (const who of [0, 1, 2]) {
      const { status, headers } = path.startsWith('/api')
        ? await programs[who].send(method, path)
        : await visitors[who].send(method, path, {
            headers: { 'x-csrf-token': await visitors[who].csrfToken() },
          });
      actual[request].push(headers.location?.startsWith('/login') ? 'sign in' : status);
    }
  }
  expect(actual).toEqual(STATUSES);

  const declared = [...app.container.get(Router)]
    .filter(({ path }) =>
      /^(?:\/api)?\/(?:customers|users|tokens|me|login|logout|register|account)\b/.test(path),
    )
    .map(({ methods, path }) => `${methods[0]} ${path.replace(/\{.+?\}/, '1')}`);
  expect(declared.sort()).toEqual(Object.keys(STATUSES).sort());
});
