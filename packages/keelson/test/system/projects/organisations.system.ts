import { readFileSync } from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { projectPath } from 'keelson';
import { Client } from '../../../../../test/support/client.js';
import { run, startServer, succeed, until } from '../../kernel/support/processes.js';
import { startSmtp } from '../../kernel/support/smtp.js';
import { flawsOf } from '../support/accessibility.js';
import { doubleClick, openPage, press } from '../support/browser.js';
import { startCollector } from '../support/collector.js';
import { followSteps } from '../support/follow-steps.js';
import { freePort } from '../support/own-postgres.js';
import { emptyPostgres } from '../support/postgres.js';
import { newProject, withoutSecrets } from '../support/projects.js';

jest.setTimeout(1_200_000);

const PASSWORD = 'a long enough password';
const [OWNER, CLERK] = ['owner@example.com', 'clerk@example.com'];

test('after the guide, Chromium invites someone in production, who works in one of two organisations', async () => {
  const project = await newProject([], ['telemetry']);
  await followSteps(
    project,
    readFileSync(projectPath('docs/organisations.md'), 'utf8').split(/^## /m)[1],
  );
  const [smtp, collector, port] = [await startSmtp(), await startCollector(), await freePort()];
  const variables = {
    NODE_ENV: 'production',
    PORT: String(port),
    APP_URL: `http://127.0.0.1:${port}`,
    DATABASE_URL: await emptyPostgres(),
    MAIL_URL: smtp.url,
    MAIL_FROM: 'shop@example.com',
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
  };
  const cli = (...args: string[]) =>
    run(project.root, ['node', 'dist/app/cli.js', ...args], variables, PASSWORD);
  await cli('user:create', OWNER);
  const server = await startServer(project.root, variables);
  const [owner, clerk] = [
    await openPage(server.url),
    await openPage(server.url, { viewport: { width: 390, height: 800 } }),
  ];
  const follow = (page: Page, name: string) => press(page, name, 'link');
  const navigate = async (page: Page, name: string) => {
    await page.locator('header').getByRole('link', { name, exact: true }).click();
    await page.waitForLoadState();
  };
  const flaws: string[] = [];
  const look = async ({ page, picture }: typeof owner, name: string) => {
    flaws.push(...(await flawsOf(page)));
    await picture(`organisations-${name}`);
  };
  const linkOfMail = async (count: number) =>
    /http\S+/.exec((await until(() => smtp.received[count - 1])).text!)![0];

  // The owner has two organisations, each with a client.
  await owner.page.goto('/organisations');
  await owner.page.getByLabel('Email').fill(OWNER);
  await owner.page.getByLabel('Password').fill(PASSWORD);
  await owner.press('Sign in');
  for (const [name, client] of [
    ['Secret Works', 'Secret client'],
    ['Harbour <Ltd>', 'Lighthouse'],
  ]) {
    await owner.page.getByLabel('Name').fill(name);
    await doubleClick(owner.page, 'Create');
    await look(owner, 'home');
    await navigate(owner.page, 'Clients');
    await follow(owner.page, 'Add a client');
    await owner.page.getByLabel('Name').fill(client);
    await owner.press('Save');
    await navigate(owner.page, 'Switch organisation');
  }
  expect(await owner.page.locator('tbody a').allInnerTexts()).toEqual([
    'Harbour <Ltd>',
    'Secret Works',
  ]);
  await look(owner, 'list');

  await follow(owner.page, 'Harbour <Ltd>');
  await follow(owner.page, 'Invite someone');
  await owner.page.getByLabel('Email').fill('clerk');
  await owner.press('Send the invitation');
  expect(await owner.page.innerText('small.error')).toMatch(/^Email should look like/);
  await owner.page.getByLabel('Email').fill(CLERK);
  await doubleClick(owner.page, 'Send the invitation');
  await look(owner, 'invitations');
  const old = await linkOfMail(1);
  await owner.press('Send again');

  // The clerk has no account, and cannot register.
  expect((await clerk.page.goto('/register'))!.status()).toBe(403);
  expect((await clerk.page.goto(old))!.status()).toBe(410);
  await clerk.page.goto(await linkOfMail(2));
  await look(clerk, 'accept');
  await clerk.page.getByLabel('Password').fill(PASSWORD);
  await doubleClick(clerk.page, 'Accept the invitation');
  expect(await clerk.page.innerText('main')).toMatch(
    /^You are a member now.\s+Harbour <Ltd>\s+Your role: Member/,
  );
  await look(clerk, 'joined');

  await navigate(clerk.page, 'Clients');
  expect(await clerk.page.locator('main a').allInnerTexts()).not.toContain('Add a client');
  await navigate(clerk.page, 'Invoices');
  await follow(clerk.page, 'Add an invoice');
  const options = (label: string) => clerk.page.getByLabel(label).locator('option').allInnerTexts();
  expect([await options('Client'), await options('Assignee')]).toEqual([
    ['', 'Lighthouse'],
    ['', CLERK, OWNER],
  ]);
  await clerk.page.getByLabel('Number').fill('R-1');
  await clerk.page.getByLabel('Due').fill('2027-03-01');
  await clerk.page.getByLabel('Assignee').selectOption(CLERK);
  await clerk.page.getByLabel('Text').fill('Rope');
  await clerk.page.getByLabel('Price').fill('19.90');
  await clerk.page
    .getByLabel('Client')
    .evaluate((select: any) => Object.assign(select.options[1], { value: '1', selected: true }));
  await clerk.press('Save');
  expect(await clerk.page.innerText('main')).toMatch(/no such client/i);
  expect(await clerk.page.content()).not.toContain('Secret');
  await clerk.page.getByLabel('Client').selectOption('Lighthouse');
  await clerk.press('Save');
  expect(await clerk.page.innerText('main')).toMatch(
    /^Saved.*Lighthouse.*clerk@example.com.*Rope/s,
  );
  await look(clerk, 'invoice');

  const paths = [
    '',
    '/1',
    '/1/members',
    '/1/clients',
    '/1/clients/1',
    '/2/clients/1',
    '/2/clients?search=secret&sort=id',
    '/2/invitations',
    '/2/members',
  ];
  const statuses: number[] = [];
  for (const path of paths) {
    statuses.push((await clerk.page.goto(`/organisations${path}`))!.status());
    expect(await clerk.page.content()).not.toContain('Secret');
  }
  expect(statuses).toEqual([200, 404, 404, 404, 404, 404, 200, 403, 200]);
  await look(clerk, 'members-narrow');

  // The owner promotes the clerk, renames the organisation, and then removes the clerk.
  await navigate(owner.page, 'Members');
  await owner.page.getByLabel(`Role of ${CLERK}`).selectOption('Administrator');
  await owner.page.getByRole('row', { name: CLERK }).getByRole('button').click();
  await owner.page.getByText(`${CLERK} now has the role Administrator.`).waitFor();
  await look(owner, 'members');
  await clerk.page.goto('/organisations/2');
  await follow(clerk.page, 'Rename');
  await clerk.page.getByLabel('Name').fill('Port');
  await clerk.press('Save');
  await follow(owner.page, `Remove ${CLERK}`);
  await look(owner, 'remove');
  await doubleClick(owner.page, 'Remove');
  expect(await owner.page.innerText('body')).toMatch(
    /Port.*clerk@example.com is no longer a member/s,
  );
  expect((await clerk.page.goto('/organisations/2/invoices/1'))!.status()).toBe(404);

  // The records keep the former member's name, and can be found by it. No new one gets it.
  await navigate(owner.page, 'Invoices');
  await owner.page.getByLabel('Assignee').selectOption(CLERK);
  await owner.press('Search');
  expect(await owner.page.innerText('tbody')).toMatch(/R-1.*clerk@example.com/s);
  await follow(owner.page, 'Add an invoice');
  expect(await owner.page.getByLabel('Assignee').locator('option').allInnerTexts()).toEqual([
    '',
    OWNER,
  ]);
  await owner.page.goto('/organisations/1/invoices/new?assigneeId=2');
  expect(await owner.page.content()).not.toContain(CLERK);
  expect([flaws, owner.problems, clerk.problems, smtp.received.length]).toEqual([[], [], [], 2]);

  server.child.kill();
  const { stdout } = await server.ended;
  expect(stdout).not.toContain(old.split('=')[1]);
  const traced = (name: string) => [
    ...new Set(
      collector.traces
        .filter((span) => span.name.includes(name))
        .map((span) => span['organisation.id']),
    ),
  ];
  expect([
    traced('POST /organisations/{organisationId}/invoices'),
    traced('organisation:invitation'),
    traced('/login'),
  ]).toEqual([[2], [2], [undefined]]);
  expect(
    collector.traces.find((span) => span['db.query.text']?.startsWith('insert into "invoices"')),
  ).toMatchObject({ 'organisation.id': 2 });

  expect((await cli('invoice:count')).stdout).toBe('Organisation 1: 0\nOrganisation 2: 1\n');
  expect(await cli('organisation:delete', '2')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(
      `This deletes "Port" (2), owned by ${OWNER}, and all its data, for good. Add --yes`,
    ),
  });
  await cli('organisation:delete', '2', '--yes');
  expect((await cli('invoice:count')).stdout).toBe('Organisation 1: 0\n');
});

test('resources of every shape pass their tests on both engines, and a shared one shows nothing of them', async () => {
  const project = await newProject(['example'], ['organisations']);
  const generate = (words: string) => project.npm('generate', ...words.split(' '));
  const refusal = async (words: string) =>
    (await project.attempt('generate', ...words.split(' '))).stderr;
  await generate('resource country name:string --pages --auth');
  await generate(
    'resource note title:string:unique country:references parent:references:note:optional owner:references:user --pages --organisation',
  );
  // Its column has the name of the other's table.
  await generate('resource task notes:string --pages --organisation --rows steps note:references');
  await generate(
    'field task main:references:note:optional:unique code:string:optional:unique --rows links text:string',
  );
  expect(await generate('action notes/copy')).toContain(
    '/organisations/{organisationId}/notes/copy, and needs a member',
  );
  project.edit(
    'app/src/application/notes/note-policy.ts',
    'NotePolicy {',
    '$&\n  readonly #own = 1;\n  own(): number {\n    return this.#own;\n  }\n',
  );
  expect(await refusal('resource tag note:references --auth')).toContain(
    'only a resource with --organisation',
  );
  expect(await refusal('resource tag organisation:references')).toContain(
    '--organisation gives a resource this column',
  );

  await succeed(project.root, ['node_modules/.bin/oxlint', '--type-aware', '--deny-warnings']);
  for (const TEST_DATABASE_URL of [undefined, process.env.TEST_DATABASE_URL])
    await succeed(project.root, ['npm', 'test', '--', 'notes', 'tasks'], { TEST_DATABASE_URL });

  const variables = { NODE_ENV: 'development' };
  const server = await startServer(project.root, variables);
  const signUp = async (email: string) => {
    const json = { email, password: PASSWORD };
    await server.post('/api/users', { json });
    const client = new Client(server.url, {
      authorization: `Bearer ${(await server.post('/api/tokens', { json })).json.token}`,
    });
    await client.post('/api/organisations', { json: { name: email } });
    return client;
  };
  const [one, two] = [await signUp(OWNER), await signUp(CLERK)];
  await one.post('/api/countries', { json: { name: 'Norway' } });
  const note = { title: 'Secret', countryId: 1, ownerId: 1 };
  expect((await one.post('/api/organisations/1/notes', { json: note })).status).toBe(201);
  expect(await two.get('/countries/1')).toMatchObject({
    status: 200,
    text: expect.not.stringContaining('Secret'),
  });
  expect(
    (await two.get('/organisations/2/notes/choices?table=organisation_members&search=example'))
      .json,
  ).toEqual([CLERK]);
  expect((await two.send('DELETE', '/api/countries/1')).status).toBe(409);
  await succeed(project.root, ['node', 'dist/app/cli.js', 'migrate', 'down'], variables);

  expect((await project.attempt('remove', 'organisations')).stderr).toContain(
    'app/wiring/notes.ts',
  );
});

test('the part comes and goes without a trace', async () => {
  const project = await newProject([], ['mail', 'i18n']);
  const comparable = () => withoutSecrets(project.files());
  const created = comparable();
  expect(
    (await project.attempt('generate', 'resource', 'note', '--organisation')).stderr,
  ).toContain('npm run add -- organisations');
  await project.npm('add', 'organisations');
  await project.npm('cli', 'i18n:check');
  await project.npm('remove', 'organisations');
  expect(comparable()).toEqual(created);
});
