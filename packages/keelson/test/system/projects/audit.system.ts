import { readFileSync } from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { Client } from '../../../../../test/support/client.js';
import { run, startServer, succeed } from '../../kernel/support/processes.js';
import { flawsOf } from '../support/accessibility.js';
import { doubleClick, openPage, press } from '../support/browser.js';
import { followSteps } from '../support/follow-steps.js';
import { emptyPostgres } from '../support/postgres.js';
import { newProject, withoutSecrets } from '../support/projects.js';

jest.setTimeout(1_200_000);

const PASSWORD = 'a long enough password';
const [ADMIN, CLERK] = ['admin@example.com', 'clerk@example.com'];

test('after the guide, Chromium changes a record as a clerk, and an admin reads that and shuts the clerk out', async () => {
  const project = await newProject();
  await followSteps(
    project,
    readFileSync(projectPath('docs/audit.md'), 'utf8').split(/^## /m)[1],
    (command) => succeed(project.root, ['sh', '-c', command.replace('--yes', '--no-install')]),
  );
  await project.npm('test', 'invoices', 'clients');
  await succeed(project.root, [
    'node_modules/.bin/oxlint',
    '--type-aware',
    '--deny-warnings',
    'app',
  ]);
  const variables = { NODE_ENV: 'production', DATABASE_URL: await emptyPostgres() };
  const cli = (...args: string[]) =>
    succeed(project.root, ['node', 'dist/app/cli.js', ...args], variables, PASSWORD);
  await cli('user:create', ADMIN, '--admin');
  await cli('user:create', CLERK);
  expect(await cli('db:seed', 'invoices')).toMatch(/^Left out the made-up invoices/);
  expect(await cli('db:seed', 'invoices', 'clients', '--force', '--count=3')).toBe(
    'Added 3 clients.\nAdded 3 invoices.\n',
  );

  const server = await startServer(project.root, variables);
  const [admin, clerk] = [
    await openPage(server.url),
    await openPage(server.url, { viewport: { width: 390, height: 800 } }),
  ];
  const flaws: string[] = [];
  const look = async ({ page, picture }: typeof admin, name: string) => {
    flaws.push(...(await flawsOf(page)));
    await picture(`audit-${name}`);
    return (await page.innerText('main')).replace(/\s+/g, ' ');
  };
  for (const [{ page }, email] of [
    [admin, ADMIN],
    [clerk, CLERK],
  ] as const) {
    await page.goto('/account');
    await page.getByLabel('Email').fill(email);
    await page.getByLabel('Password').fill(PASSWORD);
    await press(page, 'Sign in');
  }
  expect(await clerk.page.innerText('header')).not.toMatch(/Users|Audit/);

  await clerk.page.goto('/invoices/new?clientId=1');
  await clerk.page.getByLabel('Number').fill('R-1 <b>');
  await clerk.page.getByLabel('State').selectOption('Draft');
  await clerk.page.getByLabel('Text').fill('Rope');
  await clerk.page.getByLabel('Price').fill('19.90');
  await clerk.press('Save');
  await press(clerk.page, 'Edit', 'link');
  await clerk.page.getByLabel('State').selectOption('Sent');
  await clerk.page.getByLabel('Client').selectOption('2');
  await clerk.page.getByLabel('Price').fill('21');
  await doubleClick(clerk.page, 'Save');
  await look(clerk, 'history-phone');

  await admin.page.goto('/invoices/4');
  expect(await look(admin, 'history')).toMatch(
    /History .* clerk@example.com Changed Client: \D+ → \D+ State: Draft → Sent Lines, row 1 · Price: 19.90 → 21.00 [^→]+ clerk@example.com Added Number: R-1 <b> [^→]+$/,
  );
  await admin.page.goto('/invoices/1');
  expect(await look(admin, 'seeded')).toContain('by the command db:seed Added');

  await press(admin.page, 'Users', 'link');
  await look(admin, 'users');
  await admin.page.getByLabel('Email or role').fill('CLERK');
  await admin.press('Search');
  await press(admin.page, CLERK, 'link');
  await admin.page.getByLabel('New role').fill('editor');
  await doubleClick(admin.page, 'Give role');
  await look(admin, 'user');
  await doubleClick(admin.page, 'Disable');
  expect(await look(admin, 'disabled')).toMatch(/^Saved. clerk@example.com Disabled/);
  await clerk.page.reload();
  expect(new URL(clerk.page.url()).pathname).toBe('/login');

  await press(admin.page, 'History of this account', 'link');
  expect(await look(admin, 'account')).toMatch(
    /admin@example.com clerk@example.com Users · History Disabled .* Roles: empty → editor .* Signed in .* user:create .* 4 in all$/,
  );
  await press(admin.page, 'Show all', 'link');
  await look(admin, 'all');
  await admin.page.getByLabel('Kind of record').selectOption('Invoices');
  await admin.page.getByLabel('Action').selectOption('Changed');
  await admin.page.getByLabel('First day').fill('31.02.2020');
  await admin.press('Search');
  expect(await admin.page.locator('small.error').count()).toBe(1);
  await admin.page.getByLabel('First day').fill('2020-02-28');
  await admin.press('Search');
  await admin.page.setViewportSize({ width: 390, height: 800 });
  expect(await look(admin, 'filtered')).toMatch(/R-1 <b> Invoices .* 1 in all$/);

  await admin.page.goto('/admin/users/1');
  await admin.press('Take away admin');
  expect(await look(admin, 'last-admin')).toMatch(/^This is the last admin/);
  expect([flaws, admin.problems, clerk.problems]).toEqual([[], [], []]);

  const json = { email: ADMIN, password: PASSWORD };
  const api = new Client(server.url, {
    authorization: `Bearer ${(await server.post('/api/tokens', { json })).json.token}`,
  });
  const [latest] = (await api.get('/api/invoices/4/history?perPage=1')).json.items;
  const line = (price: string) => [{ text: 'Rope', price }];
  expect(latest).toEqual({
    at: expect.stringMatching(/^\d{4}-.*Z$/),
    userId: 2,
    action: 'changed',
    changes: {
      clientId: { from: 1, to: 2 },
      state: { from: 'draft', to: 'sent' },
      lines: { from: line('19.90'), to: line('21.00') },
    },
    requestId: expect.stringMatching(/^[\da-f-]{36}$/),
  });
  expect((await project.attempt('remove', 'audit', '--yes')).stderr).toContain(
    'kysely-invoice-repository.ts',
  );
});

test("the part comes and goes without a trace, and an organisation's entries and seeds are its own", async () => {
  const project = await newProject([], ['organisations']);
  const comparable = () => ({ ...withoutSecrets(project.files()), 'package-lock.json': '' });
  const created = comparable();
  const cli = (...args: string[]) =>
    run(project.root, ['node', 'dist/app/cli.js', ...args], { NODE_ENV: 'development' });
  expect((await project.attempt('generate', 'resource', 'car', '--audited')).stderr).toContain(
    'Run "npm run add -- audit" first',
  );

  await project.npm('add', 'audit', '--no-install');
  await project.npm('cli', 'migrate');
  await project.npm('remove', 'audit', '--yes');
  expect(comparable()).toEqual(created);
  await project.npm('build');
  expect(await cli('user:list')).toMatchObject({ code: 0 });

  await project.npm('add', 'audit', '--no-install');
  await project.npm(
    'generate',
    ...'resource task title:string assignee:references:user --organisation --audited'.split(' '),
  );
  await project.npm(
    'generate',
    ...'resource note text:text flag:string:optional --audited --pages'.split(' '),
  );
  expect(await cli('db:seed', 'tasks')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('belong to an organisation, and there is none'),
  });
  // As "A private field" in the manual says.
  const notes = 'app/src/http/notes/note';
  project.edit(`${notes}-dto.ts`, /(?: {2}@.*\n)+(?= {2}flag)/, '  @Exclude()\n');
  project.edit(`${notes}-dto.ts`, /^/, "import { Exclude } from 'class-transformer';\n");
  for (const file of [
    `${notes}-json.ts`,
    `${notes}-list-dto.ts`,
    ...['form', 'history'].map((name) => `templates/notes/${name}.twig`),
  ])
    project.edit(file, /.*\bflag\b.*\n/g, '');
  project.edit(
    'app/src/infrastructure/notes/notes-table.ts',
    /label: .*\n.*search: .*/,
    'search: [],',
  );
  project.edit('templates/notes/show.twig', /item.flag/g, "''");
  project.write({
    'test/own.test.ts': `
      import { expect, test } from '@jest/globals';
      import { Organisations } from 'keelson/organisations';
      import { NoteRepository } from '../app/src/domain/notes/note-repository.js';
      import { TaskRepository } from '../app/src/domain/tasks/task-repository.js';
      import { TaskSeeder } from '../app/src/infrastructure/tasks/task-seeder.js';
      import { actAs } from './support/act-as.js';
      import { addOrganisation } from './support/organisations.js';
      import { startApp } from './support/start-app.js';

      test('across organisations', async () => {
        const app = await startApp();
        const { id: organisationId } = await addOrganisation(app);
        const [one, other] = [await actAs(app, { member: {} }), await actAs(app, { member: { organisationId } })];
        expect(await app.container.get(TaskSeeder).seed({ count: 1 })).toBe(2);
        await app.container.get(Organisations).across(() => app.container.get(TaskRepository).remove(2));

        expect((await other.get('/api/organisations/2/audit')).json.items).toMatchObject([
          { action: 'deleted', subjectId: '2' },
          { action: 'added', changes: { assigneeId: { to: other.user.id } } },
        ]);
        expect((await other.get('/api/organisations/2/tasks/2/history')).json.total).toBe(2);
        expect((await one.get('/api/organisations/1/tasks/2/history')).status).toBe(404);
        expect((await one.get('/organisations/1/audit')).text).toContain(one.user.email);
      });

      test('a private field can be neither read nor set', async () => {
        const app = await startApp();
        const notes = app.container.get(NoteRepository);
        await app.post('/api/notes', { json: { text: 'x', flag: 'forged' } });
        const stored = (await notes.find(1))!;
        expect(stored.flag).toBeNull();
        await notes.update({ ...stored, flag: 'fraud' }, stored);
        await app.send('PATCH', '/api/notes/1', { json: { text: 'y', flag: 'forged' } });
        await app.post('/notes/1', { form: { _method: 'PUT', text: 'z', flag: 'forged' } });
        expect(await notes.find(1)).toMatchObject({ text: 'z', flag: 'fraud' });

        const paths = ['/api/notes/1', '/api/notes/1/history', '/notes/1/edit', '/notes/1'];
        const answers = await Promise.all(paths.map((path) => app.get(path)));
        expect(answers.map(({ status, text }) => [status, text.includes('fraud')])).toEqual(paths.map(() => [200, false]));
        expect(answers[3].text).toContain('in a field that this page does not show');
      });

      test('an open resource knows a user who sends a token', async () => {
        const client = await actAs(await startApp());
        await client.post('/api/notes', { json: { text: 'x' } });
        expect((await client.get('/api/notes/1/history')).json.items).toMatchObject([{ userId: client.user.id }]);
      });`,
  });
  await project.npm('test', 'own.test', 'tasks');
  expect(await cli('audit:prune', '1d')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Deleted 0 entries/),
  });
});
