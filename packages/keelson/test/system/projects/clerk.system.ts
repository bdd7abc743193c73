// A clerk's day on generated pages, in Chromium.

import { expect, jest, test } from '@jest/globals';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { flawsOf } from '../support/accessibility.js';
import { doubleClick, openPage, press } from '../support/browser.js';
import { PASSWORD, startOffice } from '../support/office.js';
import { emptyPostgres } from '../support/postgres.js';

jest.setTimeout(1_200_000);

const follow = (page: Page, name: string) => press(page, name, 'link');
const field = (page: Page, name: string) => page.locator(`[name="${name}"]`);
const noteOf = (page: Page, name: string) => page.locator(`[id="${name}-note"]`).innerText();
const errorsOn = (page: Page) => page.locator('small.error').allInnerTexts();
const numbersOn = (page: Page) => page.locator('tbody td:first-child').allInnerTexts();

async function fill(page: Page, values: Record<string, string>) {
  for (const [name, value] of Object.entries(values)) await field(page, name).fill(value);
}

async function signedIn(context: BrowserContextOptions, database?: string) {
  const office = await startOffice(database);
  const browser = await openPage(office.server.url, context);
  await browser.page.goto('/invoices');
  await fill(browser.page, { email: 'clerk@example.com', password: PASSWORD });
  await press(browser.page, 'Sign in');
  const stored = async (id = 1) => (await office.api.get(`/api/invoices/${id}`)).json;
  return { ...office, ...browser, stored };
}

test.each([
  ['with scripts, on PostgreSQL', true],
  ['without scripts, on SQLite', false],
])("a clerk's day %s", async (_, javaScriptEnabled) => {
  const { page, add, api, stored, problems, picture } = await signedIn(
    { javaScriptEnabled, timezoneId: 'America/Lima' },
    javaScriptEnabled ? await emptyPostgres() : undefined,
  );
  for (const name of ['Zeta', 'Ärztehaus', 'beta']) await add('clients', { name });
  await add('products', { name: 'Rope' });
  await add('products', { name: 'Prototype', secret: true });
  expect(await page.innerText('main .notice')).toBe('No invoices yet.');

  // An empty form.
  await follow(page, 'Add an invoice');
  await press(page, 'Save');
  expect(await errorsOn(page)).toEqual([
    'Number is required',
    'Choose a client',
    'Choose a state',
    'Total is required',
  ]);
  expect(await field(page, 'clientId').locator('option').allInnerTexts()).toEqual([
    '',
    'Ärztehaus',
    'beta',
    'Zeta',
  ]);

  // Three rows, of which the first goes again. Mistakes come back beside their fields, with all that was typed.
  await fill(page, {
    number: ' A-1 ',
    due: '2027-04-31',
    sentAt: '2027-03-01',
    total: '1.500',
    copies: '1.000',
  });
  await page.getByLabel('Client').selectOption('Ärztehaus');
  await page.getByLabel('State').selectOption('On hold');
  for (const [index, text] of ['Gone', 'Rope <b>', 'Work'].entries()) {
    await press(page, 'Add a line');
    await page.getByLabel('Text').nth(index).fill(text);
    await page
      .getByLabel('Quantity')
      .nth(index)
      .fill(index === 2 ? 'two' : '1 000');
    await page.getByLabel('Price').nth(index).fill('19,90');
  }
  await page.getByRole('button', { name: 'Remove' }).first().click();
  await page.waitForLoadState();
  expect(await page.getByLabel('Product').first().locator('option').allInnerTexts()).toEqual([
    '',
    'Rope',
  ]);
  await page.getByLabel('Product').first().selectOption('Rope');
  await field(page, 'number').press('Enter');
  await page.getByText('Quantity must').waitFor();
  await page.waitForLoadState();
  expect(await errorsOn(page)).toEqual([
    'Due must be a real date, such as 2027-12-31',
    'Sent at must be a real date with its time, such as 2027-12-31 14:30',
    'Total could be 1.50 or 1500. Type the one you mean',
    'Copies could be 1.00 or 1000. Type the one you mean',
    'Quantity must be a whole number',
  ]);
  await picture(`clerk-refused-${javaScriptEnabled}`);

  // A double click adds it once, and Back leads to a page.
  await fill(page, {
    due: '30.4.2027',
    sentAt: '2027-03-01 9:30',
    total: '1.299,00',
    copies: '',
    'lines[1][quantity]': '2',
  });
  await doubleClick(page, 'Save');
  expect(await page.getByRole('status').innerText()).toBe('Saved.');
  expect((await api.get('/api/invoices')).json.items).toMatchObject([
    {
      number: 'A-1',
      clientId: 2,
      state: 'on_hold',
      due: '2027-04-30',
      sentAt: '2027-03-01T09:30:00.000Z',
      total: '1299.00',
      copies: null,
      lines: [
        { text: 'Rope <b>', quantity: 1000, price: '19.90', productId: 1 },
        { text: 'Work', quantity: 2, price: '19.90', productId: null },
      ],
    },
  ]);
  await picture(`clerk-record-${javaScriptEnabled}`);
  await page.goBack();
  expect(await page.innerText('h1')).toBe('Add an invoice');
  await page.goto('/invoices/1');
  expect(await page.getByRole('status').count()).toBe(0);

  // Two tabs change different fields, and both hold. Then they change the same one.
  const other = await page.context().newPage();
  const editInBoth = async (mine: Record<string, string>, theirs: Record<string, string>) => {
    for (const tab of [page, other]) await tab.goto('/invoices/1/edit');
    await fill(other, theirs);
    await press(other, 'Save');
    await fill(page, mine);
    await press(page, 'Save');
  };
  await editInBoth({ total: '10' }, { copies: '3', 'lines[1][text]': 'Labour' });
  expect(await stored()).toMatchObject({
    total: '10.00',
    copies: 3,
    lines: [{}, { text: 'Labour' }],
  });
  await editInBoth({ total: '20', notes: 'Mine' }, { total: '30', copies: '4' });
  expect(await noteOf(page, 'total')).toBe(
    'Someone else has changed this to “30.00” meanwhile. Save again to keep yours.',
  );
  expect(
    await Promise.all(['total', 'notes', 'copies'].map((name) => field(page, name).inputValue())),
  ).toEqual(['20', 'Mine', '4']);
  expect(await stored()).toMatchObject({ total: '30.00', notes: null });
  await press(page, 'Save');
  expect(await stored()).toMatchObject({ total: '20.00', notes: 'Mine', copies: 4 });
  await editInBoth({ 'lines[0][quantity]': '5' }, { 'lines[0][text]': 'Cord' });
  const theirs = page.getByRole('group', { name: 'Theirs' });
  expect(await theirs.getByLabel('Text').first().inputValue()).toBe('Cord');
  await picture(`clerk-conflict-${javaScriptEnabled}`);

  // Back shows the record as it is now, and a save then undoes nothing.
  await page.goto('/invoices/1/edit');
  await page.getByLabel('State').selectOption('Draft');
  await fill(page, { copies: '5' });
  await press(page, 'Save');
  await api.send('PATCH', '/api/invoices/1', { json: { clientId: 3, copies: 6 } });
  await page.goBack();
  await fill(page, { notes: 'After Back' });
  await press(page, 'Save');
  expect(await stored()).toMatchObject({ clientId: 3, copies: 6, notes: 'After Back' });
  await api.send('PATCH', '/api/invoices/1', { json: { clientId: 2 } });

  // An untouched form changes nothing, whatever the record holds.
  await api.send('PATCH', '/api/invoices/1', {
    json: { number: 'A\r\n1', notes: '\n indented \n', sentAt: '2027-03-01T09:30:00.123Z' },
  });
  const before = await stored();
  await page.goto('/invoices/1/edit');
  await press(page, 'Save');
  expect([await page.getByRole('status').innerText(), await stored()]).toEqual(['Saved.', before]);

  // What the policy refuses keeps what was typed.
  await follow(page, 'Edit');
  await fill(page, { number: 'A-1' });
  await page.getByLabel('State').selectOption('Sent');
  await press(page, 'Save');
  expect(await page.getByRole('alert').innerText()).toBe(
    'You may not add, change or delete this invoice.',
  );
  await page.getByLabel('State').selectOption('Draft');
  await press(page, 'Save');

  // Finding: pages, a search, a filter and an order, and the way back to them.
  for (let count = 2; count <= 45; count++)
    await add('invoices', {
      number: `B-${count}`,
      total: String(count),
      clientId: count % 2 ? 1 : 3,
    });
  await page.goto('/invoices?page=99');
  expect(await page.getByLabel('Pages').innerText()).toMatch(
    /^Previous\s+1\s+2\s+3\s+Page 3 of 3, 45 in all$/,
  );
  await page.getByRole('searchbox').fill('b-4');
  await page.getByLabel('Client').selectOption('beta');
  await page.getByText('More filters').click();
  await page.getByLabel('Total from').fill('40,00');
  await press(page, 'Search');
  await follow(page, 'Total');
  await follow(page, 'Total');
  expect(await numbersOn(page)).toEqual(['B-44', 'B-42', 'B-40']);
  await picture(`clerk-list-${javaScriptEnabled}`);
  await follow(page, 'Delete B-42');
  await doubleClick(page, 'Delete');
  expect([await page.getByRole('status').innerText(), await numbersOn(page)]).toEqual([
    'Deleted.',
    ['B-44', 'B-40'],
  ]);
  await page.getByLabel('Total from').fill('1.500');
  await press(page, 'Search');
  expect(await errorsOn(page)).toEqual(['Total from could be 1.50 or 1500. Type the one you mean']);
  await page.goto('/invoices?search=nothing');
  expect(await page.innerText('main .notice')).toBe('Nothing matches.');

  // A reference is a link, and its page lists what refers to it. So does a refused deletion.
  await page.goto('/invoices');
  await follow(page, 'Ärztehaus');
  await follow(page, 'Delete');
  await press(page, 'Delete');
  expect(await page.innerText('main')).toMatch(
    /cannot be deleted while other records refer to it.\s+Invoices\s+A-1/,
  );
  await follow(page, 'A-1');

  // The record is deleted while its form is open.
  await follow(page, 'Edit');
  await fill(page, { notes: 'Typed at length' });
  await api.send('DELETE', '/api/invoices/1');
  await press(page, 'Save');
  expect(await page.getByRole('alert').innerText()).toContain('has been deleted meanwhile');
  await press(page, 'Save');
  expect(await stored(46)).toMatchObject({
    number: 'A-1',
    notes: 'Typed at length',
    lines: [{ text: 'Cord' }, {}],
  });
  expect(problems).toEqual([]);
});

test.each([true, false])(
  'among many records, a reference is found by its name (scripts: %s)',
  async (javaScriptEnabled) => {
    const { page, add, stored, problems, picture } = await signedIn({ javaScriptEnabled });
    for (let count = 1; count <= 200; count++) await add('clients');
    for (const name of ['Müller & Söhne', 'Twin', 'Twin']) await add('clients', { name });
    await add('invoices');
    const choose = async (name: string) => {
      await page.goto('/invoices/1/edit');
      await page.getByLabel('Client').fill(name);
      await press(page, 'Save');
    };

    await choose(' muller & sohne');
    expect((await stored()).clientId).toBe(201);
    await choose('Nobody');
    expect([await errorsOn(page), await page.getByLabel('Client').inputValue()]).toEqual([
      ['Nothing has this name'],
      'Nobody',
    ]);
    await choose('twin');
    await picture('clerk-matches');
    await page.getByLabel('Matches').selectOption('Twin (#203)');
    await press(page, 'Save');
    expect((await stored()).clientId).toBe(203);
    await choose('Twin');
    expect((await stored()).clientId).toBe(203);
    await choose('lient 2');
    await page.getByLabel('Matches').selectOption('Client 20');
    await page.getByLabel('Client').fill('Client 2');
    await press(page, 'Save');
    expect((await stored()).clientId).toBe(2);
    await choose('Twin (#202)');
    expect((await stored()).clientId).toBe(202);

    await page.goto('/invoices');
    await page.getByLabel('Client').fill('Client 7');
    await press(page, 'Search');
    expect(await page.innerText('main .notice')).toBe('Nothing matches.');
    if (!javaScriptEnabled) return;
    await page.getByText('More filters').click();
    await page.getByLabel('Due from').fill('1.3.2027');
    const calendar = page.getByLabel('Calendar').first();
    await calendar.dispatchEvent('pointerdown');
    expect(await calendar.inputValue()).toBe('2027-03-01');
    await calendar.fill('2027-03-02');
    expect(await page.getByLabel('Due from').inputValue()).toBe('2027-03-02');

    await page.getByLabel('Client').fill('söh');
    await page
      .locator('datalist option', { hasText: 'Müller & Söhne' })
      .waitFor({ state: 'attached' });
    expect(problems).toEqual([]);
  },
);

test.each([
  ['light', 1100],
  ['dark', 390],
] as const)(
  'axe-core finds nothing, and nothing scrolls sideways, %s at %i px',
  async (colorScheme, width) => {
    const { page, add, api, picture } = await signedIn({
      colorScheme,
      viewport: { width, height: 800 },
    });
    const long = 'Donaudampfschifffahrt'.repeat(4);
    await add('clients', { name: long });
    await add('products', { name: 'Rope' });
    await api.post('/api/customers', {
      json: { name: long, email: `${'a'.repeat(60)}@example.com`, phoneType: 1 },
    });
    const lines = [{ text: long, quantity: 1, price: '9999999.99', productId: 1 }];
    await add('invoices', { number: long, due: '2027-03-01', notes: long, customerId: 1, lines });
    for (let count = 0; count < 8; count++) await add('invoices', { sentAt: '2027-03-01T09:30Z' });

    const flaws: string[] = [];
    const look = async (name: string) => {
      flaws.push(...(await flawsOf(page)));
      await picture(`${colorScheme}${name.replace(/\W+/g, '-')}`);
    };
    for (const path of [
      '/invoices?perPage=2&page=2&sort=total&filter[due][from]=',
      '/invoices?perPage=3&filter[total][from]=1',
      '/invoices/1',
      '/invoices/1/edit',
      '/clients/1',
      '/clients/1/delete',
      '/customers',
      '/account',
      '/account/email',
      '/invoices/99',
    ]) {
      await page.goto(path);
      await look(path);
    }
    for (const path of ['/invoices/new', '/customers/new']) {
      await page.goto(path);
      await press(page, 'Save');
      await look(path);
    }
    expect(flaws).toEqual([]);
  },
);
