import { createHmac } from 'node:crypto';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { Client } from '../../../../../test/support/client.js';
import { launch, startServer, succeed, until } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { startSmtp } from '../../kernel/support/smtp.js';
import { flawsOf } from '../support/accessibility.js';
import { doubleClick, openPage, press as pressOn } from '../support/browser.js';
import { followSteps } from '../support/follow-steps.js';
import { BUILDAH, buildImage, composeServices } from '../support/image.js';
import { emptyPostgres } from '../support/postgres.js';
import { CREATOR, expectToPass, projectAt } from '../support/projects.js';

jest.setTimeout(1_200_000);

const GUIDE = readFileSync(projectPath('docs/invoicing.md'), 'utf8');
const PASSWORD = 'a long enough password';
const YEAR = new Date().getUTCFullYear();

type Project = ReturnType<typeof projectAt>;

test('the guide says how many lines it has one write, which are under 500', () => {
  const lines = [...GUIDE.matchAll(/^```(ts|twig|diff)\n(.*?)\n(.*?)^```/gms)]
    .filter(([, , file]) => !file.includes(' test/'))
    .flatMap(([, language, , code]) => code.match(language === 'diff' ? /^\+/gm : /\n/g) ?? []);
  expect(GUIDE).toContain(`You write ${lines.length} lines by hand`);
  expect(lines.length).toBeLessThan(500);
});

test('the guide works word for word, in Chromium and then in production', async () => {
  const folder = scratchFolder();
  const project = projectAt(join(folder, 'invoicing'));
  let browser: Awaited<ReturnType<typeof openPage>>;
  let dev: ReturnType<typeof launch>;
  const docker: string[] = [];

  await followSteps(project, GUIDE, async (command) => {
    if (command.startsWith('npm create keelson ')) {
      const words = command
        .split(' ')
        .slice(3)
        .filter((word) => word !== '--');
      await succeed(folder, [...CREATOR, ...words, '--no-install', '--no-git']);
      symlinkSync(projectPath('node_modules'), join(project.root, 'node_modules'), 'junction');
    } else if (command === 'npm run dev') {
      dev = launch(project.root, ['node', 'node_modules/.bin/keelson', 'dev'], { PORT: '0' });
      browser = await openPage(
        await until(() => /Listening on (\S+)/.exec(dev.output.stdout)?.[1]),
      );
      await foundOrganisation(browser);
    } else if (command.startsWith('docker ')) docker.push(command);
    else if (command !== 'cd invoicing') await succeed(project.root, ['sh', '-c', command]);
    if (command.endsWith('db:seed')) await workAsClerk(browser);
  });
  expect(browser!.problems).toEqual([]);
  dev!.child.kill();
  await dev!.ended;
  await expectToPass(project, 'show-form-again');

  expect(docker[0]).toBe('docker compose up --build --detach');
  await workInProduction(project, docker[1].replace('docker compose exec app ', '').split(' '));
});

async function foundOrganisation({ page, press }: Awaited<ReturnType<typeof openPage>>) {
  await page.goto('/organisations');
  await pressOn(page, 'Create an account', 'link');
  await page.getByLabel('Email').fill('owner@example.com');
  await page.getByLabel('Password').fill(PASSWORD);
  await press('Create the account');
  await page.getByLabel('Name').fill('Harbour Supplies');
  await press('Create');
  await pressOn(page, 'Invite someone', 'link');
  await page.getByLabel('Email').fill('colleague@example.com');
  await press('Send the invitation');
}

async function workAsClerk({ page, press, picture }: Awaited<ReturnType<typeof openPage>>) {
  const flaws: string[] = [];
  const look = async (name: string) => {
    flaws.push(...(await flawsOf(page)));
    await picture(`invoicing-${name}`);
  };
  const click = (name: string) => pressOn(page, name, 'link');
  const text = () => page.innerText('main');
  const file = (name: string, content: string) => ({
    name,
    mimeType: '',
    buffer: Buffer.from(content),
  });

  await page.goto('/organisations/1/clients/import');
  await page.getByLabel('CSV file').setInputFiles(file('a.csv', 'Name;Email\nMüller & Co;none\n'));
  await press('Import');
  expect(await text()).toMatch(/2\s+Email\s+none/);
  await page
    .getByLabel('CSV file')
    .setInputFiles(file('a.csv', 'Name;Email\nMüller & Co;eva@example.com\n'));
  await press('Import');

  await page.goto('/organisations/1/invoices/new');
  await page.getByLabel('Client').selectOption('Müller & Co');
  await page.getByLabel('Due').fill('2027-03-31');
  await press('Save');
  await press('Send to the client');
  expect(await text()).toMatch(/^An invoice needs a line before it is sent.\s+Invoice 26/);

  await click('Edit');
  await press('Add a line');
  await page.getByLabel('Text').fill('Rope');
  await page.getByLabel('Quantity').fill('3');
  await page.getByLabel('Price').fill('9999999999999999');
  await press('Save');
  expect(await text()).toContain('The amounts come to more than can be stored.');
  await page.getByLabel('Price').fill('19,90');
  await look('form');
  await press('Save');
  await look('draft');
  const tab = await page.context().newPage();
  await tab.goto(`${page.url()}/edit`);
  await tab.getByLabel('Due').fill('2027-04-30');
  await pressOn(tab, 'Save');
  await tab.close();
  await press('Send to the client');
  expect(await text()).toMatch(/^This has changed since you opened it.*2027-04-30.*Draft/s);
  await doubleClick(page, 'Send to the client');
  expect(await text()).toMatch(
    new RegExp(`^Saved.\\s+${YEAR}-0001.*State\\s+Sent\\s+Total\\s+59.70`, 's'),
  );
  expect(await page.getByRole('link', { name: /^(?:Edit|Delete)$/ }).count()).toBe(0);
  const invoice = page.url();

  await click('Add a payment');
  await page.getByLabel('Amount').fill('59.70');
  await page.getByLabel('Receipt').setInputFiles(file('Beleg.pdf', '%PDF-1.4'));
  await doubleClick(page, 'Save');
  expect(await text()).toMatch(/^Saved.*Beleg\.pdf/s);
  await page.goto(invoice);
  expect(await text()).toMatch(
    /State\s+Paid\s+Total\s+59.70\s+Received\s+59.70.*History.*owner@example.com/s,
  );
  await look('paid');

  await page.goto('/organisations/1/payments/1/edit');
  await page.getByLabel('Invoice').selectOption('Invoice 1');
  await press('Save');
  expect(await page.innerText('#invoiceId-note')).toBe(
    'Send the invoice before you record a payment.',
  );
  await page.getByLabel('Invoice').selectOption(`${YEAR}-0001`);
  await page.getByLabel('Amount').fill('50');
  await press('Save');
  await page.goto('/organisations/1/invoices?sort=number');
  await look('list');
  await click('Account');
  await page.getByLabel('Language').selectOption('de');
  await press('Use these');
  await page.goto(invoice);
  expect(await text()).toMatch(/Status\s+Gesendet\s+Summe\s+59,70\s+Erhalten\s+50,00/);
  await look('german');

  const mailbox = await until(async () => {
    const html = await (await page.request.get('/dev/mail')).text();
    return html.includes(`Invoice ${YEAR}-0001`) ? html : undefined;
  });
  expect(mailbox.match(/eva@example.com|colleague@example.com/g)).toHaveLength(2);
  expect(flaws).toEqual([]);
}

/**
 * Compose gives the variables, and the test its own servers. Building the image takes minutes, so
 * only `.ci/release` does. Otherwise the same commands run on this Node.
 */
async function workInProduction(project: Project, createUser: string[]) {
  const smtp = await startSmtp();
  project.write({ '.env': project.read('.env') + /```ini\n(.*?)```/s.exec(GUIDE)![1] });
  const variables = {
    ...(await composeServices(project.root)).app.environment,
    MAIL_URL: smtp.url,
    DATABASE_URL: await emptyPostgres(),
    HOST: '127.0.0.1',
    PORT: '0',
  };
  rmSync(join(project.root, '.env'));
  if (process.env.WHOLE_SUITES) rmSync(join(project.root, 'node_modules'));
  const image = process.env.WHOLE_SUITES ? await buildImage(project.root) : undefined;
  const there = (command: string[]) => image?.inImage(command, variables) ?? command;
  const environment = image ? BUILDAH : variables;

  const main = ['sh', '-c', 'echo "pid $$"; exec node dist/app/main.js'];
  const server = await startServer(project.root, environment, there(main));
  try {
    await succeed(project.root, there(createUser), environment, PASSWORD);
    const signIn = async (email: string) => {
      const { json } = await server.post('/api/tokens', { json: { email, password: PASSWORD } });
      return new Client(server.url, { authorization: `Bearer ${json.token}` });
    };
    const owner = await signIn(createUser.at(-1)!);
    await owner.post('/api/organisations', { json: { name: 'Harbour Supplies' } });
    const invitation = { email: 'colleague@example.com', role: 'member' };
    await owner.post('/api/organisations/1/invitations', { json: invitation });
    const link = new URL(/http\S+/.exec((await until(() => smtp.received[0])).text!)![0]);
    expect(link.origin).toBe('https://invoicing.example.com');
    const acceptance = { token: link.searchParams.get('token'), password: PASSWORD };
    expect((await server.post('/api/invitations/acceptance', { json: acceptance })).status).toBe(
      204,
    );

    // The invited colleague does the rest.
    const api = await signIn(invitation.email);
    const post = async (path: string, json?: object) =>
      (await api.post(`/api/organisations${path}`, { json })).json;
    await post('/1/clients', { name: 'Eva', email: 'eva@example.com' });
    const ids = Array.from({ length: 10 }, (_, index) => index + 1);
    const draft = {
      clientId: 1,
      due: '2027-03-31',
      lines: [{ text: 'Rope <b>', quantity: 3, price: '19.90' }],
    };
    await Promise.all(ids.map(() => post('/1/invoices', { ...draft, state: 'paid', total: '1' })));
    const sent = await Promise.all([...ids, ...ids].map((id) => post(`/1/invoices/${id}/send`)));
    expect(sent.flatMap(({ number }) => (number as string) ?? []).sort()).toEqual(
      ids.map((id) => `${YEAR}-${String(id).padStart(4, '0')}`),
    );
    expect((await until(() => smtp.received[10])).text).toMatch(
      /^3 × Rope <b>, €19.90\n\nTotal: €59.70\n/,
    );

    const json = { organisationId: 1, number: `${YEAR}-0001`, amount: '59.70', reference: 'pay_1' };
    const signature = createHmac('sha256', 'the-secret-that-your-provider-shows')
      .update(JSON.stringify(json))
      .digest('hex');
    const report = () =>
      server.post('/api/webhooks/payments', { json, headers: { 'x-signature': signature } });
    await Promise.all([report(), report(), report()]);
    expect((await report()).status).toBe(204);
    expect(
      (await api.get('/api/organisations/1/invoices?filter[state]=paid')).json.items,
    ).toMatchObject([{ number: json.number, received: '59.70' }]);

    const statuses: number[] = [];
    for (let count = 0; count < 61; count++)
      statuses.push((await api.get('/api/organisations/1/payments')).status);
    expect(statuses.slice(59)).toEqual([200, 429]);
  } finally {
    // buildah does not pass a signal on.
    if (!image?.hasDocker) process.kill(Number(/^pid (\d+)/.exec(server.output.stdout)![1]));
  }
}
