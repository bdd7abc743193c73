// What a generated resource's API and pages answer, alike on both engines.

import { describe, expect, jest, test } from '@jest/globals';
import { succeed } from '../../kernel/support/processes.js';
import { openPage } from '../support/browser.js';
import { officeProject, startOffice } from '../support/office.js';
import { emptyPostgres } from '../support/postgres.js';

jest.setTimeout(1_200_000);

const line = { text: 'Rope', quantity: 1, price: '2.50', productId: null };

describe.each(['SQLite', 'PostgreSQL'])('on %s', (engine) => {
  const start = async () => startOffice(engine === 'SQLite' ? undefined : await emptyPostgres());

  test('a list is searched, sorted and filtered', async () => {
    const { api, add } = await start();
    for (const name of ['One', 'Two']) await add('clients', { name });
    await add('invoices', {
      number: 'Zoë 100%',
      total: '9.5',
      due: '2027-03-01',
      state: 'on_hold',
    });
    await add('invoices', {
      number: 'apple_pie',
      total: '100',
      clientId: 2,
      paid: true,
      sentAt: '2027-03-01T23:59:59Z',
    });
    await add('invoices', {
      number: 'Änderung Straße',
      total: '-3',
      due: '2027-03-31',
      sentAt: '2027-03-02T00:00:00Z',
    });
    await add('invoices', { number: 'ПРИВЕТ', total: '100', copies: 0, notes: 'zoe' });

    const cases: [string, number[] | string][] = [
      ['search=+ZOE+', [1]],
      ['search=%25', [1]],
      ['search=_', [2]],
      ['search=anderung strasse', [3]],
      ['search=привет', [4]],
      ['search=e&sort=-total&perPage=2&page=1', [2, 1]],
      ['search=e&page=9', []],
      ['sort=number', [3, 2, 1, 4]],
      ['sort=total', [3, 1, 2, 4]],
      ['sort=-total', [2, 4, 1, 3]],
      ['sort=due', [1, 3, 2, 4]],
      ['sort=-due', [3, 1, 2, 4]],
      ['sort=-id', [4, 3, 2, 1]],
      ['filter[state]=on_hold', [1]],
      ['filter[clientId]=2', [2]],
      ['filter[paid]=false&filter[total]=100', [4]],
      ['filter[copies]=0', [4]],
      ['filter[number]=apple_pie', [2]],
      ['filter[due][from]=2027-03-01&filter[due][to]=2027-03-31', [1, 3]],
      ['filter[due][from]=2027-03-02', [3]],
      ['filter[total][to]=9,50', [1, 3]],
      ['filter[sentAt][to]=2027-03-01', [2]],
      ['filter[sentAt][from]=2027-03-02', [3]],
      ['filter[createdAt][to]=2000-01-01', []],
      [
        'search=&sort=&page=&filter[state]=&filter[clientId]=&filter[due][from]=+&filter[total]=',
        [1, 2, 3, 4],
      ],
      ['sort=notes', 'sort'],
      ['filter[colour]=red', 'filter'],
      ['filter[constructor]=', 'filter'],
      ['filter=sent', 'filter'],
      ['filter[due][after]=2027-03-01', 'filter.due'],
      ['filter[due][from]=2027-02-30', 'filter.due.from'],
      ['filter[state]=lost', 'filter.state'],
      ['filter[state]=draft&filter[state]=sent', 'filter.state'],
      ['filter[copies][to]=99999999999', 'filter.copies.to'],
    ];
    const results: unknown[] = [];
    for (const [query] of cases) {
      const { json } = await api.get(`/api/invoices?${query}`);
      results.push([query, json.items?.map(({ id }) => id) ?? json.errors?.[0].field ?? json]);
    }
    expect(results).toEqual(cases);
    for (const page of [1, 9])
      expect((await api.get(`/api/invoices?search=e&perPage=1&page=${page}`)).json.total).toBe(3);
  });

  test('writes: twins, rows, hidden references, If-Match and repeats', async () => {
    const { api, add } = await start();
    await add('clients');
    await add('products');
    await add('products', { secret: true });
    const first = await add('invoices', {
      number: 'Café',
      lines: [line, { ...line, productId: 1 }],
    });
    const patch = (json: object, headers = {}) =>
      api.send('PATCH', '/api/invoices/1', { json, headers });
    const problemOf = ({ json }) =>
      `${json.status} ${json.errors?.[0].field} ${json.errors?.[0].code}`;

    const valid = { number: 'B', clientId: 1, state: 'draft', total: '1', paid: false };
    const post = (fields: object, headers = {}) =>
      api.post('/api/invoices', { json: { ...valid, ...fields }, headers });
    expect(
      [
        await post({ number: 'Cafe\u0301 \u200b' }),
        await post({ number: '   ' }),
        await post({ notes: 'x'.repeat(900_000) }),
        await post({ clientId: 99 }),
        await post({ lines: [line, { ...line, productId: 2 }] }),
        await post({ lines: [line, { ...line, productId: 99 }] }),
        await post({ lines: Array(201).fill(line) }),
        await patch({ total: '7', lines: [{ ...line, quantity: 'many' }] }),
        await patch({ total: '7', lines: [{ ...line, productId: 2 }] }),
      ].map(problemOf),
    ).toEqual([
      '409 number number_taken',
      '422 number isNotEmpty',
      '422 notes maxLength',
      '422 clientId unknown_client',
      '422 lines.1.productId unknown_product',
      '422 lines.1.productId unknown_product',
      '422 lines arrayMaxSize',
      '422 lines.0.quantity isInt',
      '422 lines.0.productId unknown_product',
    ]);
    expect((await api.get('/api/invoices')).json.items).toEqual([first]);
    expect((await api.send('DELETE', '/api/products/1')).json.code).toBe('product_in_use');

    // A reference that has become hidden may stay.
    await api.send('PATCH', '/api/products/1', { json: { secret: true } });
    const reversed = first.lines.toReversed();
    expect((await patch({ lines: reversed })).json.lines).toEqual(reversed);

    const { etag } = (await api.get('/api/invoices/1')).headers;
    expect(etag).toMatch(/^"[\w-]+"$/);
    const racers = await Promise.all(
      [1, 2, 3, 4].map((copies) => patch({ copies }, { 'if-match': etag })),
    );
    expect(racers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 412, 412, 412]);
    const won = racers.find(({ status }) => status === 200)!;
    expect(await api.get('/api/invoices/1')).toMatchObject({
      json: won.json,
      headers: { etag: won.headers.etag },
    });
    expect([won.json.createdAt, won.json.updatedAt > first.updatedAt]).toEqual([
      first.createdAt,
      true,
    ]);
    const remove = async (tag: string) =>
      (await api.send('DELETE', '/api/invoices/1', { headers: { 'if-match': tag } })).status;
    expect([
      await remove(etag),
      await remove(`W/${won.headers.etag}`),
      await remove(`"old", ${won.headers.etag}`),
    ]).toEqual([412, 412, 204]);

    const repeats = await Promise.all(
      [1, 2, 3].map(() => post({ lines: [line] }, { 'idempotency-key': 'k' })),
    );
    expect(new Set(repeats.map(({ status, text }) => status + text)).size).toBe(1);
    expect((await api.get('/api/invoices')).json.items).toMatchObject([
      { number: 'B', lines: [line] },
    ]);
  });
});

test('pages show no more than the policy and the guards allow', async () => {
  const { server, api, add, project } = await startOffice();
  await add('clients', { name: 'Acme' });
  await add('products', { name: 'Prototype' });
  await api.post('/api/customers', {
    json: { name: 'Old friend', email: 'a@example.com', phoneType: 1 },
  });
  await add('invoices', { number: 'Open one', customerId: 1, lines: [{ ...line, productId: 1 }] });
  await api.send('PATCH', '/api/products/1', { json: { secret: true } });
  await add('invoices', { number: 'Sent one' });
  await project.npm('cli', 'user:role', 'clerk@example.com', 'admin');
  await api.send('PATCH', '/api/invoices/2', { json: { state: 'sent' } });

  expect((await api.get('/customers/1/delete')).text).toContain('Open one');
  const refused = await api.send('DELETE', '/customers/1');
  expect([refused.status, refused.text]).toEqual([
    409,
    expect.stringContaining('<a href="/invoices/1">Open one</a>'),
  ]);
  await project.npm('cli', 'user:role', 'clerk@example.com', 'admin', '--remove');

  const linksOn = async (path: string) =>
    [...(await api.get(path)).text.matchAll(/aria-label="((?:Edit|Delete) .*?)"/g)].map(
      ([, label]) => label,
    );
  expect(await linksOn('/invoices')).toEqual(['Edit Open one', 'Delete Open one']);
  expect(await linksOn('/customers')).toEqual(['Edit Old friend']);
  expect([
    (await api.get('/invoices/2/edit')).status,
    (await api.get('/invoices/2/delete')).status,
  ]).toEqual([403, 403]);
  for (const path of ['/invoices/1', '/invoices/1/edit'])
    expect((await api.get(path)).text).toMatch(/^(?!.*Prototype).*Old friend.*Product 1/s);
  expect((await api.get('/invoices/choices?table=products&search=pro')).json).toEqual([]);
  expect((await api.get('/invoices/choices?table=users&search=')).status).toBe(404);

  const hidden = await api.post('/products', { form: { name: 'Plan', secret: 'on' } });
  const unreadable = await api.send('PUT', '/invoices/1', {
    body: 'x',
    headers: { 'content-type': 'text/plain' },
  });
  expect([hidden.headers.location, unreadable.status]).toEqual(['/products', 415]);

  // The client's page is open to anyone, and its invoices are not.
  expect((await api.get('/clients/1')).text).toContain('Open one');
  expect((await server.get('/clients/1')).text).toMatch(/^(?!.*Open one).*Acme/s);
});

test('Swagger UI lists each filter, and its example of a POST is accepted', async () => {
  const { server, api, add } = await startOffice();
  await add('clients');
  const { paths } = (await server.get('/openapi.json')).json;
  expect(paths['/api/invoices'].get.parameters.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      'search',
      'sort',
      'page',
      'filter[state]',
      'filter[clientId]',
      'filter[due][from]',
      'filter[createdAt][to]',
    ]),
  );

  const { page, press } = await openPage(server.url);
  await page.goto('/docs');
  await page.getByText('Add an invoice').click();
  await press('Try it out');
  const json = JSON.parse(await page.inputValue('textarea.body-param__text'));
  expect((await api.post('/api/invoices', { json })).json).toMatchObject({
    id: 1,
    clientId: 1,
    total: '19.90',
  });
});

test('inside a project: the queries of a list, a forgotten column, and a filter that cannot be applied', async () => {
  const project = await officeProject();
  project.write({
    'test/office.test.ts': `
      import { expect, test } from '@jest/globals';
      import { QueryObserver } from 'keelson/database';
      import { InvoicePolicy } from '../app/src/application/invoices/invoice-policy.js';
      import { InvoiceRepository } from '../app/src/domain/invoices/invoice-repository.js';
      import { Database } from '../app/src/infrastructure/database/database.js';
      import { addInvoice } from './src/domain/invoices/add-invoice.js';
      import { addProduct } from './src/domain/products/add-product.js';
      import { actAs } from './support/act-as.js';
      import { startApp } from './support/start-app.js';

      test('a list takes the same number of queries for 2 rows and for 40', async () => {
        let queries = 0;
        const observer = { observe: (_engine, _sql, run) => (queries++, run()) };
        const app = await startApp({ override: (container) => container.bind(QueryObserver).toConstantValue(observer) });
        const user = await actAs(app);
        for (let count = 0; count < 40; count++)
          await addInvoice(app, { lines: [{ text: 'A', quantity: 1, price: '1', productId: (await addProduct(app, { secret: false })).id }] });
        const counted = async (path) => ((queries = 0), [(await user.get(path)).status, queries]);
        for (const path of ['/invoices?', '/api/invoices?', '/invoices?search=number&'])
          expect(await counted(path + 'perPage=40')).toEqual(await counted(path + 'perPage=2'));
        expect(await counted('/api/invoices')).toEqual([200, 3]);
      });

      test('a list page loads only the start of a long text, and the table has types for Kysely', async () => {
        const app = await startApp();
        await addInvoice(app, { notes: 'x'.repeat(900_000) });
        const query = { page: 1, perPage: 20, isBrief: true };
        expect((await app.container.get(InvoiceRepository).list(query)).items[0].notes).toHaveLength(200);
        const select = app.container.get(Database).query.selectFrom('invoices').select('total_hundredths');
        const total: number | bigint = (await select.executeTakeFirstOrThrow()).total_hundredths;
        expect(total).toBe(1990);
      });

      test.each([{ ownerId: 1 }, { clientId: undefined }, { clientId: [1] }, { lines: [] }, undefined])('the filter %j shows nothing', async (filter) => {
        const policy = { visibleTo: () => filter as {}, mayWrite: () => true };
        const app = await startApp({ override: (container) => container.bind(InvoicePolicy).toConstantValue(policy) });
        const [user] = [await actAs(app), await addInvoice(app)];
        for (const path of ['/api/invoices', '/api/invoices/1', '/invoices']) expect((await user.get(path)).status).toBe(500);
      });

      test('a policy that goes by a role alone hides "Add"', async () => {
        const policy = { visibleTo: () => ({}), mayWrite: (user) => user.hasRole('admin') };
        const app = await startApp({ override: (container) => container.bind(InvoicePolicy).toConstantValue(policy) });
        const offers = async (roles) => (await (await actAs(app, { roles })).get('/invoices')).text.includes('/invoices/new');
        expect([await offers([]), await offers(['admin'])]).toEqual([false, true]);
      });`,
  });
  await succeed(project.root, ['npm', 'test', '--', 'office.test']);

  project.edit(
    'app/src/domain/invoices/invoice.ts',
    '  readonly paid: boolean;\n',
    '$&  readonly ownerId?: number;\n',
  );
  const { stdout, stderr } = await project.attempt('build');
  expect(stdout + stderr).toMatch(/invoices-table.ts.*'ownerId' is missing/s);
});
