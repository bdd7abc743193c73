import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { Client } from '../../../../../test/support/client.js';
import { diskFolder } from '../../kernel/files/disk-folder.js';
import { startServer, succeed } from '../../kernel/support/processes.js';
import { PDF, PNG } from '../../kernel/support/sample-files.js';
import { flawsOf } from '../support/accessibility.js';
import { doubleClick, openPage, press } from '../support/browser.js';
import { PASSWORD } from '../support/office.js';
import { emptyPostgres } from '../support/postgres.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(1_200_000);

const file = (name: string, content: Buffer | string) => ({
  name,
  mimeType: '',
  buffer: Buffer.from(content),
});

async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name, exact: true }).click(),
  ]);
  return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
}

test('Chromium attaches a receipt, downloads it, exports and imports, and another organisation gets 404', async () => {
  const project = await newProject(
    ['docker', 'example'],
    ['files', 'organisations', 'audit', 'i18n'],
  );
  for (const words of [
    'resource client name:string --pages --organisation',
    'resource invoice number:string:unique client:references state:enum:draft,on_hold due:date:optional total:decimal ' +
      '--pages --organisation --audited --rows lines text:string price:decimal',
    'field invoice receipt:file:optional --csv',
    'resource file title:string content:file --pages --auth',
  ])
    await project.npm('generate', ...words.split(' '));
  await project.npm('test', 'invoices', 'http/files');
  await succeed(project.root, ['node_modules/.bin/oxlint', '--type-aware', '--deny-warnings']);
  project.edit(
    'app/src/http/invoices/invoice-dto.ts',
    'maxBytes: 10_000_000',
    "maxBytes: 1_000_000, types: ['application/pdf', 'image/*']",
  );
  await project.npm('build');

  const variables = { NODE_ENV: 'development', DATABASE_URL: await emptyPostgres() };
  const server = await startServer(project.root, variables);
  const store = diskFolder(join(project.root, 'data/files'));
  const [clerk, stranger] = [await memberOf('Ours'), await memberOf('Theirs')];
  async function memberOf(name: string) {
    const json = { email: `${name}@example.com`, password: PASSWORD };
    await server.post('/api/users', { json });
    const api = new Client(server.url, {
      authorization: `Bearer ${(await server.post('/api/tokens', { json })).json.token}`,
    });
    const { id } = (await api.post('/api/organisations', { json: { name } })).json;
    const browser = await openPage(server.url);
    await browser.page.goto('/account');
    await browser.page.getByLabel('Email').fill(json.email);
    await browser.page.getByLabel('Password').fill(PASSWORD);
    await browser.press('Sign in');
    return { api, id, ...browser };
  }
  const { page, api, picture } = clerk;
  const flaws: string[] = [];
  const look = async (name: string) => {
    flaws.push(...(await flawsOf(page)));
    await picture(`files-${name}`);
    return (await page.innerText('main')).replace(/\s+/g, ' ');
  };
  const choose = (name: string, content: Buffer | string) =>
    page.locator('[type=file]').setInputFiles(file(name, content));
  await api.post('/api/organisations/1/clients', { json: { name: 'Müller & Söhne' } });

  // Each refusal keeps the text, and says what became of the file.
  await page.goto('/organisations/1/invoices/new?clientId=1');
  await page.getByLabel('Number').fill('=R-1');
  await page.getByLabel('State').selectOption('On hold');
  await page.getByLabel('Text').fill('Rope');
  await page.getByLabel('Price').fill('19,90');
  await choose('Büro.pdf', PDF);
  await clerk.press('Save');
  expect(await look('form-refused')).toMatch(
    /Total is required.*Receipt was not kept. Choose the file again/,
  );
  await clerk.press('Save');
  expect(await page.innerText('main')).toContain('Choose the file again');
  await page.getByLabel('Total').fill('19.90');
  await choose('Büro.pdf', Buffer.concat([PDF], 8_000_000));
  await clerk.press('Save');
  expect(await look('too-large')).toContain('Receipt is too large. The limit is 1 MB');
  await choose('Büro.pdf', '<script>alert(1)</script>');
  await clerk.press('Save');
  expect([await look('wrong-type'), await store.names()]).toEqual([
    expect.stringContaining('PDF, JPEG, PNG'),
    [],
  ]);

  rmSync(store.folder, { recursive: true, force: true });
  writeFileSync(store.folder, 'no folder');
  await choose('Büro.pdf', PDF);
  await clerk.press('Save');
  expect(await look('outage')).toMatch(/The file store is not available.*Choose the file again/);
  rmSync(store.folder);

  await choose('Büro <1>.pdf', PDF);
  await doubleClick(page, 'Save');
  expect(await look('show')).toMatch(
    /^Saved. =R-1 .*Receipt Büro <1>.pdf \(69 bytes\).* Rope 19.90 History/,
  );
  expect(await downloaded(page, 'Büro <1>.pdf')).toEqual({ name: 'Büro _1_.pdf', content: PDF });

  for (const invoice of [1, 2].map((id) => `/organisations/${id}/invoices/1`)) {
    expect((await stranger.page.goto(`${invoice}/files/receipt`))?.status()).toBe(404);
    expect((await stranger.api.get(`/api${invoice}/receipt`)).status).toBe(404);
  }
  expect((await api.get('/api/organisations/1/invoices/1/receipt')).bytes).toEqual(PDF);
  expect((await stranger.api.get('/api/organisations/2/invoices/export')).text).not.toContain(
    'R-1',
  );

  // A save without a file leaves it, and one over a colleague's new file is a conflict.
  await press(page, 'Edit', 'link');
  await look('edit');
  await page.getByLabel('Due').fill('2027-03-01');
  await clerk.press('Save');
  await press(page, 'Edit', 'link');
  await api.send('PATCH', '/api/organisations/1/invoices/1', {
    multipart: { receipt: new File([PNG], 'theirs.png') },
  });
  await choose('mine.pdf', PDF);
  await clerk.press('Save');
  expect(await look('conflict')).toMatch(/changed this to “theirs.png”.*choose its file again/);
  await choose('mine.pdf', PDF);
  await clerk.press('Save');
  expect(await look('history')).toMatch(
    /Receipt: theirs.png → mine.pdf .* Receipt: Büro <1>.pdf → theirs.png .* Changed Due: empty → 2027-03-01 \d/,
  );
  expect(await store.names()).toHaveLength(1);

  await page.goto('/organisations/1/invoices?filter[state]=on_hold');
  await look('list');
  const exported = await downloaded(page, 'Export');
  expect([
    exported.name,
    ...exported.content
      .toString()
      .replace(/,[\d :.-]+,[\d :.-]+\r\n$/, '')
      .split('\r\n'),
  ]).toEqual([
    'Invoices.csv',
    '\ufeffId,Number,Client,State,Due,Total,Receipt,Lines: Text,Lines: Price,Added (UTC),Last changed (UTC)',
    "1,'=R-1,Müller & Söhne,On hold,2027-03-01,19.90,mine.pdf,Rope,19.90",
  ]);

  await press(page, 'Import', 'link');
  await look('import');
  await clerk.press('Import');
  expect(await page.innerText('small.error')).toBe('Choose a file');
  const sheet = (total: string, client: string) =>
    Buffer.from(
      `Invoices in March\r\n\r\nTotal;Number;Client;State;Due\r\n1.299,00;R-2;müller & söhne;Draft;01/02/2027\r\n${total};R-3 <b>;${client};On hold;\r\n`,
      'latin1',
    );
  await choose('March.csv', sheet('1.500', 'Meier'));
  await clerk.press('Import');
  expect(await look('import-refused')).toMatch(
    /Nothing was imported.* 4 Due 01\/02\/2027 Due could be 2027-02-01 or 2027-01-02.* 5 Total 1.500 Total could be 1.50 or 1500.* 5 Client Meier Client is not the name of an existing record/,
  );
  await page.setViewportSize({ width: 390, height: 800 });
  await look('import-phone');
  await page.getByLabel('01/02/2027 means').selectOption('1 February 2027');
  await choose('March.csv', sheet('1500', 'Müller & Söhne'));
  await doubleClick(page, 'Import');
  expect(await look('imported-phone')).toMatch(
    /^2 records imported. .*R-2 .*2027-02-01 .*1,299.00 .*R-3 <b> .*3 in all$/,
  );

  await page.setViewportSize({ width: 1100, height: 700 });
  await page.goto('/organisations/1/invoices/1/edit');
  await page.getByLabel('Remove mine.pdf').check();
  await clerk.press('Save');
  expect([
    (await api.get('/api/organisations/1/invoices/1/receipt')).status,
    await store.names(),
  ]).toEqual([404, []]);

  // The kit's and the package's texts come with their German.
  const { stdout } = await project.attempt('cli', 'i18n:check');
  expect(stdout.match(/.*\((?:keelson|templates\/kit\/).*/g)).toBeNull();
  await page.goto('/account');
  await page.getByLabel('Language').selectOption('Deutsch');
  await clerk.press('Use these');
  await page.goto('/organisations/1/invoices/import');
  await choose('März.csv', sheet('x', 'Meier'));
  await clerk.press('Importieren');
  expect(await look('import-german')).toMatch(
    /Nichts wurde importiert.* kann 2027-02-01 oder 2027-01-02 sein.* nennt keinen vorhandenen Eintrag/,
  );

  await succeed(
    project.root,
    ['node', 'dist/app/cli.js', 'db:seed', 'files', '--count=2'],
    variables,
  );
  expect([(await api.get('/api/files/2/content')).status, (await store.names()).length]).toEqual([
    200, 2,
  ]);
  expect(
    await succeed(project.root, ['node', 'dist/app/cli.js', 'files:sweep', '--all'], variables),
  ).toBe('Removed 0 files.\n');
  expect([...flaws, ...clerk.problems]).toEqual([]);
});
