// The example's pages, which are written by hand with what the package gives every form.

import { expect, test } from '@jest/globals';
import { ValidationError, type Request } from 'keelson';
import { showFormAgain } from '../../../../../app/src/http/views/show-form-again.js';
import { Templates } from '../../../../../app/src/http/views/templates.js';
import { TidyForm } from '../../../../../app/src/http/views/tidy-form.js';
import { customerPages } from '../../../../../app/wiring/customer-pages.js';
import { customerApi } from '../../../../../app/wiring/customers.js';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { startKernel } from '../support/start-kernel.js';
import { routes } from '../../../../../app/routes.js';

const acme = {
  name: 'Acme',
  email: 'sales@acme.example',
  phoneType: '1',
  date: '2027-03-01',
  isActive: 'on',
};

async function start() {
  const open = await startKernel((router) => [customerApi(router), customerPages(router)], {
    dependencies: undefined,
    middleware: undefined,
  });
  await open.post('/api/customers', { form: acme });
  const stored = async () => (await open.get('/api/customers/1')).json;
  return { app: open, visitor: new Visitor(open.url), stored };
}

test('two tabs keep each other’s changes, and meet a 409 with both values in the same field', async () => {
  const { visitor, stored } = await start();
  const [one, two, three] = await Promise.all(
    [1, 2, 3].map(() => visitor.get('/customers/1/edit')),
  );
  const { isActive, ...unticked } = acme;
  await visitor.submitPage(one, { ...unticked, phoneType: '2' });
  await visitor.submitPage(two, { ...acme, date: '' });
  expect(await stored()).toMatchObject({ phoneType: 2, isActive: false, date: null });

  const conflict = await visitor.submitPage(three, { ...acme, phoneType: '3' });
  expect([conflict.status, conflict.text]).toEqual([
    409,
    expect.stringMatching(/value="3">.*changed this to “2”.*name="date"[^>]* value="">/s),
  ]);
  await visitor.submitPage(conflict, { ...unticked, date: '', phoneType: '3' });
  expect(await stored()).toMatchObject({ phoneType: 3, isActive: false, date: null });
});

test('the same change in both tabs is no conflict', async () => {
  const { visitor } = await start();
  const [one, two] = await Promise.all([1, 2].map(() => visitor.get('/customers/1/edit')));
  await visitor.submitPage(one, { ...acme, phoneType: '1000' });
  expect((await visitor.submitPage(two, { ...acme, phoneType: '1 000' })).status).toBe(303);
});

test('a save leads back to the list’s page, with a notice that shows once', async () => {
  const { visitor } = await start();
  expect((await visitor.get('/customers?page=99&search=acme')).text).toContain(
    'Page 1 of 1, 1 in all',
  );
  const { location } = (await visitor.submitPage(await visitor.get('/customers/1/edit'), acme))
    .headers;
  expect(location).toBe('/customers?page=99&search=acme');
  expect((await visitor.get('/customers/new')).text).not.toContain('Saved');
  expect((await visitor.get(location)).text).toContain('Saved: Acme');
  expect((await visitor.get('/customers?search=none')).text).toMatch(
    /^(?!.*(?:Saved|db:seed)).*Nothing matches/s,
  );
});

test('a form whose record is gone says so, and can add what was typed', async () => {
  const { app, visitor } = await start();
  const form = await visitor.get('/customers/1/edit');
  await app.send('DELETE', '/api/customers/1');
  const gone = await visitor.submitPage(form, { ...acme, name: 'Typed' });
  expect([gone.status, gone.text]).toEqual([
    404,
    expect.stringMatching(/deleted meanwhile.*action="\/customers".*value="Typed"/s),
  ]);
});

test('the API sorts and filters, and heeds If-Match', async () => {
  const { app } = await start();
  await app.post('/api/customers', {
    form: { ...acme, name: 'ábc', email: 'b@example.com', date: '2027-04-01' },
  });
  const ids = async (query: string) =>
    (await app.get(`/api/customers?${query}`)).json.items.map(({ id }) => id);
  expect([await ids('sort=name'), await ids('filter[date][from]=2027-03-02')]).toEqual([
    [2, 1],
    [2],
  ]);

  const headers = { 'if-match': (await app.get('/api/customers/1')).headers.etag };
  const statusOf = async (method: string, id: number, json?: object) =>
    (await app.send(method, `/api/customers/${id}`, { json, headers })).status;
  expect([
    await statusOf('PATCH', 1, { name: 'New' }),
    await statusOf('PATCH', 1, { name: 'Newer' }),
    await statusOf('PUT', 1, acme),
    await statusOf('PUT', 7, acme),
    await statusOf('DELETE', 1),
  ]).toEqual([200, 412, 412, 412, 412]);
});

test('rows come back with their values, and an error without a field of its own shows above the form', async () => {
  const errors = [
    { field: 'email', code: 'taken', message: 'is taken' },
    { field: 'lines.0.count', code: 'min', message: 'count is too low' },
  ];
  const seen: any[] = [];
  const app = await startApp({
    routes(router, config) {
      routes(router, config);
      router
        .post('/rows', () => Promise.reject(new ValidationError(errors)))
        .middleware(showFormAgain('accounts/register.twig'), TidyForm);
    },
  });
  const templates = app.container.get(Templates);
  const render = templates.render.bind(templates);
  templates.render = (name, data) => (seen.push(data), render(name, data));
  const { text } = await app.post('/rows', {
    form: 'email[x]=1&lines[0][count]=+0+&lines[0][note]=',
  });
  expect(seen[0].values.lines).toEqual([{ count: '0' }]);
  expect(text).toMatch(/role="alert">count is too low<.*class="error">is taken</s);
});

test('TidyForm leaves passwords, lists and the layout of a text alone', async () => {
  const app = await startKernel((router) =>
    router.post('/', (request: Request) => request.body).middleware(TidyForm),
  );
  const form = 'sku=A-1+&newPassword=+x+&again=+x+&sizes[]=&sizes[]=2&text=+a%0D%0Ab+';
  expect((await app.post('/', { form })).json).toEqual({
    sku: 'A-1',
    newPassword: ' x ',
    again: ' x ',
    sizes: ['', '2'],
    text: ' a\nb ',
  });
});

test('a field shows errors that a handler passes as plain lists', async () => {
  const app = await startApp({
    routes(router, config) {
      routes(router, config);
      router.get('/own', () =>
        app.container
          .get(Templates)
          .render('accounts/login.twig', { errors: { email: ['is <taken>'] } }),
      );
    },
  });
  expect((await app.get('/own')).text).toContain('class="error">is &lt;taken&gt;<');
});
