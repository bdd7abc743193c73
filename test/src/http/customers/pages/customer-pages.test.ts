import { expect, test } from '@jest/globals';
import { FindCustomer } from '../../../../../app/src/application/customers/find-customer.js';
import { customerPages } from '../../../../../app/wiring/customer-pages.js';
import { startApp } from '../../../../support/start-app.js';

const form = {
  name: '<Acme>',
  email: 'sales@acme.example',
  phoneType: '2',
  date: '2025-03-01',
  isActive: 'on',
};

/** The pages alone, without the middleware that app/routes.ts puts before them. */
const startPages = () => startApp({ routes: (router) => customerPages(router) });

test('adds, lists and deletes a customer', async () => {
  const app = await startPages();
  expect(await app.post('/customers', { form })).toMatchObject({
    status: 303,
    headers: { location: '/customers' },
  });
  expect((await app.get('/customers')).text).toContain('<td>&lt;Acme&gt;</td>');
  await app.post('/customers/1', { form: { _method: 'DELETE' } });
  expect((await app.get('/customers/1/edit')).status).toBe(404);
});

test('an unticked box deactivates, and an emptied date clears', async () => {
  const app = await startPages();
  await app.post('/customers', { form });
  const { isActive, ...unticked } = form;
  await app.post('/customers/1', { form: { ...unticked, date: '', _method: 'PUT' } });
  expect((await app.container.get(FindCustomer).execute(1)).profile).toMatchObject({
    isActive: false,
    date: null,
  });
});

test('a refused form comes back with its values and errors', async () => {
  const app = await startPages();
  const { status, text } = await app.post('/customers', {
    form: { ...form, email: '"nope"', 'phoneType[x]': '1' },
  });
  expect(status).toBe(422);
  expect(text).toContain('value="&lt;Acme&gt;"');
  expect(text).toContain('value="&quot;nope&quot;"');
  expect(text).toContain('<small id="email-note" class="error">email must be an email</small>');
});

test('a taken email is shown beside its field', async () => {
  const app = await startPages();
  await app.post('/customers', { form });
  expect(await app.post('/customers', { form })).toMatchObject({
    status: 409,
    text: expect.stringContaining('another customer has this email'),
  });
});

test('the link to the next page keeps the search', async () => {
  const app = await startPages();
  for (const email of ['a&b@example.com', 'a&b@example.org'])
    await app.post('/customers', { form: { ...form, email } });
  expect((await app.get('/customers?perPage=1&search=a%26b')).text).toMatch(
    /href="\/customers\?[^"]*search=a%26b[^"]*">Next/,
  );
});
