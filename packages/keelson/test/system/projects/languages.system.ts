import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { parse } from 'yaml';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import { Client, type Answer } from '../../../../../test/support/client.js';
import { startServer, succeed, until } from '../../kernel/support/processes.js';
import { startProvider } from '../../kernel/support/provider.js';
import { flawsOf } from '../support/accessibility.js';
import { openPage, press } from '../support/browser.js';
import { officeProject, PASSWORD } from '../support/office.js';
import { emptyPostgres } from '../support/postgres.js';
import { newProject, withoutSecrets, type projectAt } from '../support/projects.js';
import { PSEUDO, pseudo, translateAll, wordsOn } from '../support/pseudo-language.js';

jest.setTimeout(1_200_000);

type Project = ReturnType<typeof projectAt>;

const CLERK = 'clerk@example.com';

/** The office, with the parts that have pages and mail of their own. */
async function office(...more: string[]) {
  const project = await officeProject();
  await project.npm('add', 'i18n', 'organisations', 'sso', ...more, '--no-install');
  if (more.includes('audit')) await project.npm('generate', 'field', 'invoice', '--audited');
  await project.npm('build');
  return project;
}

const cli = ({ root }: Project, args: string[], variables: object = { NODE_ENV: 'development' }) =>
  succeed(root, ['node', 'dist/app/cli.js', ...args], { ...variables }, PASSWORD);

/** Waits for a mail that has not been read yet. */
function mailReader({ root }: Project) {
  const read = new Set<string>();
  return async (): Promise<{ id: string; subject: string; text: string; path: string }> => {
    const file = await until(() =>
      readdirSync(join(root, 'data'), { recursive: true, encoding: 'utf8' }).find(
        (name) => /^mail.*json$/.test(name) && !read.has(name),
      ),
    );
    read.add(file);
    const mail = JSON.parse(readFileSync(join(root, 'data', file), 'utf8'));
    return { ...mail, path: /^http:\/\/[^/]+(\S+)/m.exec(mail.text)?.[1] };
  };
}

/** Latin letters that are no words of a language: names, addresses, ids, zones, and what programs send. */
const NO_WORDS =
  /\S+@\S+|https?:\S+|\/hello\/world|draft, on_hold, sent|[\da-f]{8}-[\da-f-]{27}|^[A-Z]\w+\/[\w /-]+$|\b(?:shop|development|admin|owner|member|UTC|HTML|English|Deutsch|[Qq]ps|GET|HEAD|POST|OPTIONS|PATCH)\b/gm;

test('in a pseudo-language, no page, refusal or mail has an untranslated word', async () => {
  const [project, provider] = [await office('audit'), await startProvider()];
  project.write({
    'config/local.yaml': `i18n: { locales: [en, de, ${PSEUDO}] }\nauth: { verifyEmail: true }`,
  });
  await cli(project, ['i18n:check', '--write']);
  const file = `locales/${PSEUDO}.yaml`;
  project.write({ [file]: translateAll(project.read(file)) });
  await cli(project, ['user:create', CLERK, '--admin']);
  await cli(project, ['user:create', 'sso@example.com', '--without-password']);
  const server = await startServer(project.root, {
    NODE_ENV: 'development',
    OIDC_ISSUER: provider.issuer,
    OIDC_CLIENT_ID: provider.config['sso.clientId'],
    OIDC_CLIENT_SECRET: provider.config['sso.clientSecret'],
  });
  provider.allow(server.url);

  const headers = { 'accept-language': PSEUDO };
  const [user, nextMail] = [new Visitor(server.url, headers), mailReader(project)];
  const seen: string[] = [];
  const see = async (status: number, asking: Promise<Answer>) => {
    const answer = await asking;
    expect([answer.status, answer.status === status || wordsOn(answer.text)]).toEqual([
      status,
      true,
    ]);
    const { title, detail, errors = [] } = answer.json ?? {};
    // In JSON, a message names its field as programs do.
    const messages = errors.map(({ field, message }) =>
      message.replace(
        field.split('.').findLast((name) => !/^\d+$/.test(name)),
        '',
      ),
    );
    seen.push(
      answer.json
        ? [title, errors.length > 0 || detail, ...messages]
            .filter((each) => each !== true)
            .join('\n')
        : wordsOn(answer.text),
    );
    return answer;
  };
  const open = (path: string, status = 200) => see(status, user.get(path));
  const fill = async (path: string, status: number, form = {}) =>
    see(status, user.submitPage(await open(path), form));
  const send = (path: string, status: number, form = {}) =>
    see(status, user.submit(path, { _key: crypto.randomUUID(), ...form }));
  const mail = async () => {
    const { id, subject, text, path } = await nextMail();
    seen.push(subject, text);
    await open(`/dev/mail/${id}`);
    return path;
  };

  // A visitor.
  for (const path of ['/', '/dev/mail', '/customers', '/clients']) await open(path);
  for (const path of ['/nowhere', '/dev/mail/1', '/clients/9']) await open(path, 404);
  await open('/%zz', 400);
  await open('/login/sso/callback', 400);
  await open('/reset-password?token=1', 410);
  for (const path of ['/login', '/register', '/forgot-password']) await fill(path, 422);
  await fill('/login', 401, { email: CLERK, password: '1' });
  await see(403, user.post('/login', { form: { email: CLERK } }));
  await fill('/register', 422, { email: 'new@example.com', password: '1' });
  await fill('/register', 202, { email: 'new@example.com', password: PASSWORD });
  await fill(await mail(), 303, { password: PASSWORD });
  await fill('/register', 202, { email: CLERK, password: PASSWORD });
  await mail();
  await fill('/forgot-password', 202, { email: 'sso@example.com' });
  await mail();
  await fill('/forgot-password', 202, { email: CLERK });
  const link = await mail();
  await fill(link, 422, { password: '1' });
  await fill(link, 303, { password: PASSWORD });
  await open('/reset-password/done');

  // A user's account.
  await user.signIn({ email: CLERK, password: PASSWORD });
  await send('/account/tokens', 303);
  const account = await open('/account?changed');
  await send('/account/password', 422);
  await send('/account/password', 422, { currentPassword: '1', password: PASSWORD });
  await send('/account/locale', 422, { language: '1', timeZone: '1' });
  await fill('/account/sso', 200);
  await open('/account/email');
  await send('/account/email', 422, { email: '1', password: '1' });
  await send('/account/email', 202, { email: 'moved@example.com', password: PASSWORD });
  await fill(await mail(), 303);
  await mail();
  await open('/logout');

  // An organisation, and someone who is invited to it.
  await fill('/organisations', 422);
  await fill('/organisations', 303, { name: '1' });
  await fill('/organisations/1/edit', 422, { name: '1\n2' });
  for (const email of ['1', 'moved@example.com'])
    await fill('/organisations/1/invitations', email === '1' ? 422 : 409, {
      email,
      role: 'member',
    });
  await fill('/organisations/1/invitations', 303, { email: 'guest@example.com', role: 'admin' });
  // Someone without an account has chosen no language, so this mail is in the default.
  const [invitation, guest] = [(await nextMail()).path, new Visitor(server.url, headers)];
  await open('/organisations/1/invitations');
  await open(invitation);
  const refused = await see(
    422,
    guest.submitPage(await see(200, guest.get(invitation)), { password: '1' }),
  );
  await guest.submitPage(refused, { password: PASSWORD });
  await see(200, guest.get('/organisations/1'));
  await open(invitation, 410);
  await open('/organisations/2', 404);
  await guest.submit('/account/locale', { language: PSEUDO, timeZone: 'UTC' });
  await fill('/organisations', 303, { name: '2' });
  await fill('/organisations/2/invitations', 303, { email: 'guest@example.com', role: 'member' });
  await see(200, new Visitor(server.url, headers).get(await mail()));
  await open('/organisations/1/members/1/delete', 303);
  await open('/organisations/1/members');
  await send('/organisations/1/members/4', 303, { _method: 'PATCH', role: 'member' });
  for (const path of ['', '/1/members', '/1/members/4/delete']) await open(`/organisations${path}`);

  // The example and the generated resources, with data that has no letters.
  const customer = { name: '1', email: 'a@example.com', phoneType: '1' };
  await fill('/customers/new', 422);
  await fill('/customers/new', 422, {
    name: '1'.repeat(201),
    email: '1',
    phoneType: '1.5',
    date: '1',
  });
  await fill('/customers/new', 303, customer);
  await fill('/customers/new', 409, customer);
  await fill('/clients/new', 303, { name: '1' });
  await fill('/products/new', 303, { name: '1' });
  await fill('/products/new', 409, { name: '1' });
  const row = {
    'lines[0][text]': '1',
    'lines[0][quantity]': '1',
    'lines[0][price]': '1',
    'lines[0][productId]': '1',
  };
  const invoice = {
    number: '1',
    clientId: '1',
    state: 'on_hold',
    total: '1',
    customerId: '1',
    due: '2027-03-01',
    sentAt: '2027-03-01 10:00',
    ...row,
  };
  await fill('/invoices/new', 422, { 'lines[0][text]': '1' });
  await fill('/invoices/new', 422, {
    ...invoice,
    state: '1',
    total: '1.500',
    copies: '3000000000',
    due: '1/2/2027',
    sentAt: '1',
    'lines[0][price]': '0.125',
  });
  await fill('/invoices/new', 422, { ...invoice, clientId: '9' });
  await fill('/invoices/new', 303, invoice);
  for (const path of [
    '/invoices/1',
    '/invoices?perPage=1',
    '/invoices?search=9',
    '/clients/1',
    '/customers?search=9',
    '/customers',
    '/customers/1/edit',
  ])
    await open(path);
  await open('/invoices?filter[total][from]=1.500&filter[due][to]=1&filter[state]=1', 422);
  const stale = await open('/invoices/1/edit');
  await fill('/invoices/1/edit', 303, {
    ...invoice,
    state: 'draft',
    due: '',
    'lines[0][quantity]': '2',
  });
  await see(
    409,
    user.submitPage(stale, {
      ...invoice,
      state: 'sent',
      due: '2028-01-01',
      'lines[0][quantity]': '3',
    }),
  );
  for (const table of ['customers', 'clients', 'products']) await fill(`/${table}/1/delete`, 409);

  // A program.
  const api = new Client(server.url, {
    ...headers,
    authorization: `Bearer ${/id="new-token">(.*?)</.exec(account.text)![1]}`,
  });
  await see(401, new Client(server.url, headers).get('/api/me'));
  for (const path of ['/api/invoices/9', '/api/customers/9']) await see(404, api.get(path));
  for (const path of ['/api/clients/1', '/api/customers/1'])
    await see(409, api.send('DELETE', path));
  await see(405, api.send('PATCH', '/api/me'));
  await see(412, api.send('DELETE', '/api/invoices/1', { headers: { 'if-match': '"1"' } }));
  await see(
    400,
    api.post('/api/invoices', { body: '{', headers: { 'content-type': 'application/json' } }),
  );
  await see(413, api.post('/api/invoices', { json: '1'.repeat(1_100_000) }));
  await see(415, api.post('/api/invoices', { body: '1' }));
  await see(
    422,
    api.post('/api/invoices', {
      json: { number: 1, clientId: null, due: '1', sentAt: '1', total: '', paid: 2, lines: [1] },
    }),
  );

  // Too many clients for a select.
  for (let name = 100; name < 300; name += 1)
    await api.post('/api/clients', { json: { name: `${name}`, active: true } });
  for (const name of ['10', '999'])
    await fill('/invoices/new', 422, { ...invoice, 'clientId:name': name });

  await open('/invoices/1');
  await fill('/invoices/1/delete', 303);
  await open('/invoices');
  await see(404, user.submitPage(stale, { ...invoice, total: '2' }));

  // An admin.
  await send('/admin/users/1/status', 303, { isDisabled: 'true' });
  await open('/admin/users/1');
  await send('/admin/users/2/roles', 303, { role: '1,2' });
  await open('/admin/users/2');
  await send('/admin/users/2/roles', 303, { role: '1' });
  for (const isDisabled of ['true', 'false'])
    await send('/admin/users/2/status', 303, { isDisabled });
  await send('/admin/users/2/sign-out', 303);
  for (const path of [
    '/users/2',
    '/users',
    '/audit?perPage=100',
    '/audit?filter[organisationId]=1',
  ])
    await open(`/admin${path}`);
  await open('/admin/users/9', 404);
  await open('/admin/audit?filter[at][to]=1', 422);
  await open('/organisations/1/audit');

  const words = seen.join('\n');
  expect([...new Set(words.replace(NO_WORDS, '').match(/^.*[a-z].*$/gim))]).toEqual([]);

  // The walk has met every template that has a text. What it has not met of one is behind `t` too.
  const templates = Object.entries(project.files()).filter(([name]) => name.endsWith('.twig'));
  const unmet = templates.filter(([, source]) => {
    const texts = [...source.matchAll(/'([^'{]+)[^']*'\|t/g)].map(([, text]) => pseudo(text));
    return (
      texts.length > 0 && texts.filter((text) => words.includes(text)).length < texts.length / 2
    );
  });
  expect(unmet.map(([name]) => name)).toEqual([]);
  const TWIG = /\{#.*?#\}|\{[{%](?:'[^']*'|"[^"]*"|[^'"])*?[}%]\}/gs;
  const bare = templates.map(([name, source]) => [
    name,
    wordsOn(source.replace(/\{% set attributes.*?endset %\}/s, '').replace(TWIG, ''))
      .replace(NO_WORDS, '')
      .trim(),
  ]);
  expect(bare.filter(([, text]) => /[a-z]/i.test(text))).toEqual([]);
  expect(server.output.stdout).toContain('There is nothing at this address.');
  expect(server.output.stdout + server.output.stderr).not.toMatch(/\p{sc=Cyrillic}/u);
});

test('Chromium resets a password, and enters an amount and a time, in German', async () => {
  const project = await office();
  const variables = {
    NODE_ENV: 'development',
    DATABASE_URL: await emptyPostgres(),
    TZ: 'Pacific/Auckland',
  };
  await cli(project, ['user:create', CLERK], variables);
  await cli(project, ['i18n:check', '--write'], variables);
  const OWN = {
    Invoices: 'Rechnungen',
    'Add an invoice': 'Rechnung anlegen',
    Total: 'Summe',
    'Sent at': 'Versandt am',
    Due: 'Fällig',
    Draft: 'Entwurf',
  };
  for (const [text, german] of Object.entries(OWN))
    project.edit('locales/de.yaml', `\n${text}: ''`, `\n${text}: ${german}`);
  const server = await startServer(project.root, variables);
  const { page, problems, picture } = await openPage(server.url, { locale: 'en-US' });
  const [click, follow] = [
    (name: string) => press(page, name),
    (name: string) => press(page, name, 'link'),
  ];
  const field = (name: string) => page.locator(`[name="${name}"]`);

  await page.goto('/login?next=/account');
  await follow('Deutsch');
  expect(page.url()).toBe(`${server.url}/login?next=%2Faccount`);
  await picture('de-login');
  await follow('Passwort vergessen?');
  await page.getByLabel('E-Mail-Adresse').fill(CLERK);
  await click('Link anfordern');
  const { subject, text, path } = await mailReader(project)();
  expect([subject, text]).toEqual([
    'Passwort zurücksetzen',
    expect.stringContaining('30 Minuten lang'),
  ]);
  await page.goto(path);
  await page.getByLabel('Neues Passwort').fill('kurz');
  await click('Passwort festlegen');
  expect(await page.innerText('small.error')).toBe('Neues Passwort muss 15 bis 256 Zeichen haben');
  await page.getByLabel('Neues Passwort').fill('ein genügend langes Passwort');
  await click('Passwort festlegen');
  await follow('Anmelden');
  await page.getByLabel('E-Mail-Adresse').fill(CLERK);
  await page.getByLabel('Passwort').fill('ein genügend langes Passwort');
  await click('Anmelden');

  await page.getByLabel('Zeitzone').selectOption('Europe/Berlin');
  await click('Übernehmen');
  expect([await page.innerText('.notice'), await flawsOf(page)]).toEqual(['Gespeichert.', []]);
  await picture('de-account');
  await click('Token erstellen');
  const api = new Client(server.url, {
    authorization: `Bearer ${await page.innerText('#new-token')}`,
  });
  await api.post('/api/clients', { json: { name: 'Hafen', active: true } });

  await follow('Rechnungen');
  await follow('Rechnung anlegen');
  await field('number').fill('R-1');
  await field('clientId').selectOption('Hafen');
  await field('state').selectOption('Entwurf');
  await page.getByLabel('Summe').fill('1.234,50');
  await page.getByLabel('Versandt am').fill('31.10.2027 02:30');
  await page.getByLabel('Kalender').fill('2027-03-01');
  expect([await field('due').inputValue(), await field('due').getAttribute('placeholder')]).toEqual(
    ['01.03.2027', 'TT.MM.JJJJ'],
  );
  await click('Speichern');
  expect(await page.locator('small.error').allInnerTexts()).toEqual([
    expect.stringMatching(/^Versandt am: Diese Uhrzeit gibt es in Europe\/Berlin zweimal/),
  ]);
  expect(await flawsOf(page)).toEqual([]);
  await picture('de-refused');
  await page.getByLabel('Versandt am').fill('31.10.2027 02:30 +01:00');
  await click('Speichern');
  expect(await page.locator('dd').allInnerTexts()).toEqual(
    expect.arrayContaining(['Entwurf', '1.234,50', '01.03.2027', '31.10.2027 02:30 MEZ']),
  );
  const stored = {
    total: '1234.50',
    due: '2027-03-01',
    sentAt: '2027-10-31T01:30:00.000Z',
    state: 'draft',
  };
  expect((await api.get('/api/invoices/1')).json).toMatchObject(stored);

  // A list's address means the same to a colleague in another language.
  await follow('Rechnungen');
  await page.getByText('Weitere Filter').click();
  const typed = {
    '[due][to]': '01.03.2027',
    '[total][from]': '1.000',
    '[sentAt][to]': '31.10.2027 12:00',
  };
  for (const [name, text] of Object.entries(typed)) await field(`filter${name}`).fill(text);
  await click('Suchen');
  const names = Object.keys(typed).map((name) => `filter${name}`);
  expect(names.map((name) => new URL(page.url()).searchParams.get(name))).toEqual([
    '2027-03-01',
    '1000.00',
    '2027-10-31T11:00:00.000Z',
  ]);
  expect(await Promise.all(names.map((name) => field(name).inputValue()))).toEqual([
    '01.03.2027',
    '1000,00',
    '31.10.2027 12:00',
  ]);
  await follow('R-1');

  // The form stays open while another tab changes the language and the zone.
  await follow('Bearbeiten');
  const other = await page.context().newPage();
  await other.goto('/account');
  await other.getByLabel('Sprache').selectOption('English');
  await other.getByLabel('Zeitzone').selectOption('Asia/Tokyo');
  await press(other, 'Übernehmen');
  await field('copies').fill('1.500');
  await click('Speichern');
  expect((await api.get('/api/invoices/1')).json).toMatchObject({ ...stored, copies: 1500 });
  expect(await page.locator('dd').allInnerTexts()).toEqual(
    expect.arrayContaining(['1,234.50', '2027-10-31 10:30 GMT+9']),
  );
  expect(problems).toEqual([]);
});

test("the manual's steps add French, and then the part goes without a trace", async () => {
  const project = await newProject();
  const comparable = () => ({ ...withoutSecrets(project.files()), 'package-lock.json': '' });
  const created = comparable();
  await project.npm('add', 'i18n', '--no-install');

  const steps = /^## Adding a language$(.*?)^## /ms.exec(
    readFileSync(projectPath('docs/i18n.md'), 'utf8'),
  )![1];
  for (const [, language, block] of steps.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    const [, file, text] = /^(?:# (\S+)\n)?(.*)/s.exec(block)!;
    if (language === 'sh') await succeed(project.root, ['sh', '-c', text]);
    else if (file.startsWith('config/')) project.edit(file, /$/, `\n${text}`);
    else
      for (const line of text.trim().split('\n')) {
        const [key] = Object.keys(parse(line));
        const blank = project
          .read(file)
          .split('\n')
          .find((each) => each.endsWith(": ''") && key in parse(each));
        project.edit(file, `\n${blank}`, `\n${line}`);
      }
  }
  await succeed(project.root, ['node_modules/.bin/prettier', '--check', 'locales']);
  const visitor = new Visitor((await startServer(project.root)).url);
  expect((await visitor.get('/login')).text).toContain('>Français</a>');
  await visitor.get('/login?_language=fr');
  expect((await visitor.get('/login')).text).toMatch(
    /lang="fr".*<h1>Se connecter<.*Adresse e-mail.*Password/s,
  );
  expect(
    (await new Client(visitor.url).get('/api/customers/7', { 'accept-language': 'fr' })).json
      .detail,
  ).toBe("Le client 7 n'existe pas.");

  // A part takes its texts out of every language, but for one that the team uses too.
  project.write({ 'templates/own.twig': "{{ 'Phone type'|t }}" });
  await project.npm('remove', 'example');
  for (const file of ['locales/de.yaml', 'locales/fr.yaml']) {
    expect(project.read(file)).not.toMatch(/customer/i);
    expect(project.read(file)).toMatch(/^Phone type: /m);
  }
  await project.npm('add', 'example', '--no-install');
  expect(await project.attempt('cli', 'i18n:check')).toMatchObject({
    stdout: expect.not.stringContaining('de.yaml: '),
  });

  expect((await project.attempt('remove', 'i18n')).stderr).toContain(
    'locales/fr.yaml was added by you',
  );
  await project.npm('remove', 'i18n', '--force');
  const { 'templates/own.twig': _, ...rest } = comparable() as Record<string, string>;
  expect(rest).toEqual(created);
});
