import { rmSync } from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import { Client } from '../../../../../test/support/client.js';
import { run, startServer, succeed } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { openPage } from '../support/browser.js';
import { emptyPostgres } from '../support/postgres.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(1_200_000);

const BARE = ['database', 'views', 'openapi', 'docker'];

/** Every type, required and optional, under names that SQL or JavaScript has a use for. */
const ORDER =
  'Orders select:string:unique group:integer:unique from:date where:datetime:unique default:decimal in:boolean table:text'.split(
    ' ',
  );
const CASE =
  'case a:string:optional b:text:optional c:integer:optional d:decimal:optional:unique e:boolean:optional f:date:optional g:datetime:optional h:enum:1,in_stock:optional v:email:optional:unique w:enum:a,b:readonly x:integer:readonly y:boolean:readonly z:datetime:optional:readonly order:references:optional parent:references:case:optional'.split(
    ' ',
  );
const ROWS =
  '--rows entries a:string b:text:optional e:boolean g:datetime h:enum:x,y order:references:optional --rows tags in:date'.split(
    ' ',
  );

const order = {
  select: 'a',
  group: 1,
  from: '2027-03-01',
  where: '2027-03-01T09:30:00.123Z',
  default: '1',
  in: true,
  table: '\none\ntwo',
};

/** What the generated tests leave out: values at the edges, and requests at the same moment. */
async function checkOrders(server: Client) {
  await server.post('/api/orders', { json: order });
  const patch = (json: object) => server.send('PATCH', '/api/orders/1', { json });
  const results: unknown[] = [];
  const cases: [string, unknown, unknown][] = [
    ['default', '9999999999999999.99', '9999999999999999.99'],
    ['default', ' +007.500 ', '7.50'],
    ['default', '-.5', '-0.50'],
    ['default', '-0', '0.00'],
    ...['99999999999999999', '1,5', '1e3', '.', '', 0.1].map(
      (value): [string, unknown, unknown] => ['default', value, 422],
    ),
    ['from', '0001-01-01', '0001-01-01'],
    ['from', '0000-01-01', 422],
    ['from', '2027-03-01T00:00:00Z', 422],
    ['where', '2027-03-01 23:30-05:00', '2027-03-02T04:30:00.000Z'],
    ['where', '9999-12-31T23:30:00-05:00', 422],
    ['group', -2_147_483_648, -2_147_483_648],
    ['select', '007', '007'],
  ];
  for (const [field, sent] of cases) {
    const { status } = await patch({ [field]: sent });
    results.push([
      field,
      sent,
      status === 200 ? (await server.get('/api/orders/1')).json[field] : status,
    ]);
  }
  expect(results).toEqual(cases);

  await Promise.all([patch({ select: 'one' }), patch({ table: 'two' }), patch({ in: false })]);
  expect((await server.get('/api/orders/1')).json).toMatchObject({
    select: 'one',
    table: 'two',
    in: false,
  });
  const twins = await Promise.all([1, 2].map(() => server.post('/api/orders', { json: order })));
  expect(twins.map(({ status }) => status).sort((a, b) => a - b)).toEqual([201, 409]);
}

/** The seeds have to pass the rules of the API, and unique fields have to last. */
async function checkSeeds(root: string, DATABASE_URL: string) {
  const variables = { NODE_ENV: 'development', DATABASE_URL };
  const cli = (...args: string[]) => run(root, ['node', 'dist/app/cli.js', ...args], variables);
  expect(await cli('db:seed', '--count=2')).toMatchObject({
    code: 1,
    stdout: ['customers', 'orders', 'cases', 'shelves', 'boxes']
      .map((name) => `Added 2 ${name}.\n`)
      .join(''),
    stderr: expect.stringContaining(
      'The replies could not be seeded. They refer to a user, and there is none.',
    ),
  });
  await cli('user:create', 'ada@example.com', '--without-password');
  expect((await cli('db:seed', 'orders', 'replies', '--count=300')).stdout).toBe(
    'Added 298 orders.\nAdded 300 replies.\n',
  );

  const server = await startServer(root, variables);
  for (const json of (await server.get('/api/orders?page=3&perPage=100')).json.items)
    expect((await server.send('PATCH', `/api/orders/${json.id}`, { json })).json).toEqual(json);
}

test('resources of every type lint, pass their tests on both engines, and follow their policy', async () => {
  const project = await newProject(['openapi', 'docker']);
  await project.npm('generate', 'resource', ...ORDER, '--pages');
  await project.npm('generate', 'resource', ...CASE, ...ROWS, '--pages', '--auth');
  await project.npm(
    'generate',
    'resource',
    'reply',
    'body:text',
    'owner:references:user',
    'customer:references',
    '--auth',
  );
  // As if it were written by hand, it has no test data for the next one.
  await project.npm('generate', 'resource', 'shelf');
  for (const folder of ['domain', 'http'])
    rmSync(`${project.root}/test/src/${folder}/shelves`, { recursive: true });
  expect(await project.npm('generate', 'resource', 'box', 'shelf:references')).toContain(
    'Tests that store boxes are left to do',
  );
  await project.npm('generate', 'action', 'case/copy');
  await project.npm('generate', 'migration', 'add colour');
  project.edit(
    'app/src/application/replies/reply-policy.ts',
    'return {};',
    'return { ownerId: user.id };',
  );
  project.edit(
    'app/src/application/replies/reply-policy.ts',
    'return true;',
    'return reply.ownerId === user.id;',
  );
  await Promise.all(['lint', 'knip'].map((script) => project.npm(script)));

  project.write({
    'test/owner.test.ts': `
      import { expect, test } from '@jest/globals';
      import { actAs } from './support/act-as.js';
      import { startApp } from './support/start-app.js';
      test('only its owner', async () => {
        const app = await startApp();
        const [ada, admin] = [await actAs(app), await actAs(app, { roles: ['admin'] })];
        await ada.post('/api/customers', { json: { name: 'A', email: 'a@example.com', phoneType: 1 } });
        const json = { body: 'Hi', ownerId: ada.user.id, customerId: 1 };
        const answers = [
          await admin.post('/api/replies', { json }),
          await ada.post('/api/replies', { json }),
          await ada.send('PATCH', '/api/replies/1', { json: { ownerId: admin.user.id } }),
          await admin.get('/api/replies/1'),
          await admin.send('PATCH', '/api/replies/1', { json: { ownerId: admin.user.id } }),
          await admin.send('DELETE', '/api/replies/1'),
          await admin.send('DELETE', '/api/customers/1'),
          await app.get('/cases/copy'),
        ];
        expect(answers.map(({ status }) => status)).toEqual([403, 201, 403, 404, 404, 404, 409, 401]);
        expect([(await ada.get('/api/replies')).json.total, (await admin.get('/api/replies')).json.total]).toEqual([1, 0]);
      });
      test('two rows that come to refer to each other at the same moment', async () => {
        const admin = await actAs(await startApp(), { roles: ['admin'] });
        const add = async () => (await admin.post('/api/cases', { json: {} })).json.id;
        const refer = (id, parentId) => admin.send('PATCH', '/api/cases/' + id, { json: { parentId } });
        for (let round = 0; round < 15; round++) {
          const [a, b] = [await add(), await add()];
          expect(await Promise.all([refer(a, b), refer(b, a)])).toMatchObject([{ status: 200 }, { status: 200 }]);
        }
      });`,
  });
  const { TEST_DATABASE_URL } = process.env;
  for (const isPostgres of [false, true]) {
    const DATABASE_URL = isPostgres ? await emptyPostgres() : undefined;
    const tests = ['npm', 'test', '--', 'orders|cases|replies|boxes|colour|owner'];
    await succeed(project.root, tests, isPostgres ? { TEST_DATABASE_URL } : {});
    await checkOrders(await startServer(project.root, { DATABASE_URL, TZ: 'Pacific/Auckland' }));
    await checkSeeds(
      project.root,
      isPostgres ? await emptyPostgres() : `sqlite:${scratchFolder()}/seeds.sqlite`,
    );
  }

  // Opening the form and saving it changes nothing, whatever the browser's time zone.
  const server = await startServer(project.root, { TZ: 'Asia/Tokyo' });
  const { page, problems, picture, press } = await openPage(server.url, {
    timezoneId: 'America/Lima',
  });
  const stored = (await server.get('/api/orders')).json.items[1];
  const { id } = stored;
  await page.goto(`/orders/${id}/edit`);
  await picture('generated-types');
  await press('Save');
  await page.waitForURL(`/orders/${id}`);
  expect((await server.get(`/api/orders/${id}`)).json).toEqual(stored);
  expect(stored).toMatchObject({ ...order, default: '1.00' });
  expect(problems).toEqual([]);
});

test('without a database, every kind lints and passes its tests, with the same answers', async () => {
  const project = await newProject(BARE);
  const kinds = [
    ['resource', ...ORDER],
    ['resource', ...CASE, '--csv', ...ROWS],
    ['field', 'case', 'i:integer'],
    ['resource', 'order', 'lines'],
    ['action', 'ShowReport'],
    ['middleware', 'tenant'],
    ['command', 'report:send'],
  ];
  for (const args of kinds) await project.npm('generate', ...args);
  await Promise.all(['lint', 'knip'].map((script) => project.npm(script)));
  await project.npm('test', 'order|cases|report|tenant');

  const server = await startServer(project.root);
  await checkOrders(server);
  expect((await server.post('/api/order-lines', { form: 'name=Rope' })).json).toMatchObject({
    id: 1,
    name: 'Rope',
  });
  await server.post('/api/cases', { json: { orderId: 1, i: 1 } });
  expect((await server.send('DELETE', '/api/orders/1')).status).toBe(409);
});

const TYPES =
  'The types are string, email, text, integer, decimal, boolean, date, datetime, enum, references, file.';

test('a mistake is refused with the choices, and neither it nor a dry run writes anything', async () => {
  const [full, bare] = await Promise.all([newProject(), newProject(BARE)]);
  const before = [full.files(), bare.files()];
  const refusals = [
    [full, 'resource comment body:txt', `there is no type "txt". ${TYPES}`],
    [
      full,
      'resource comment body:text title',
      `a field needs a type, as in title:string. ${TYPES}`,
    ],
    [full, 'resource comment body:text:required', 'The choices are optional, unique, readonly.'],
    [
      full,
      'resource comment body:text due:date:readonly',
      'no value for this readonly field. Add :optional',
    ],
    [full, 'resource comment likes:integer:readonly', 'Every field is readonly'],
    [
      full,
      'resource comment body:text --rows tags uses:integer:readonly',
      'rows cannot be readonly',
    ],
    [
      full,
      'resource comment body:text:unique',
      'only these types can be unique: string, email, integer',
    ],
    [full, 'resource comment state:enum:optional', 'list the values once each'],
    [full, "resource comment state:enum:a,it's", 'list the values once each'],
    [full, 'resource comment id:integer', 'has an id already'],
    [full, 'resource comment constructor:string', 'has its own use for the name'],
    [full, 'resource comment user:references userId:integer', 'userId is given twice'],
    [full, 'resource comment post:references', 'The tables are: users, customers.'],
    [full, 'resource comment comment:references', 'Add :optional.'],
    [full, `resource comment ${'a'.repeat(64)}:text`, 'PostgreSQL would cut the name'],
    [full, 'resource comment --rows text:string', '--rows takes a name before its fields'],
    [full, 'resource comment --rows lines', 'needs fields after it'],
    [full, 'resource comment lines:text --rows lines a:text', 'lines is given twice'],
    [full, 'resource comment --rows lines a:string:unique', 'a field of rows cannot be unique'],
    [full, 'resource access --rows tokens a:string', 'the table name access_tokens is taken'],
    [full, 'field customer note:text:optional', 'Add the field by hand'],
    [full, 'resource comment scan:file', 'Run "npm run add -- files" first'],
    [full, 'resource comment --rows lines scan:file', 'rows cannot have a file'],
    [full, 'action report --csv', 'Only a resource and a field take --csv'],
    [full, 'resource body:text', 'name comes before its fields'],
    [full, 'resource users', 'the table name users is taken'],
    [full, 'resource views', 'these exist:\n  app/wiring/views.ts'],
    [full, 'resource comment --page', "Unknown option '--page'"],
    [full, 'model comment', 'There is no generator "model"'],
    [full, 'migration add-colour colour:string', 'Only a resource takes fields'],
    [full, 'action report --auth', 'Only a resource takes --pages, --auth and --organisation'],
    [full, 'action ../up', 'cannot be a name'],
    [full, 'action \x1b[2J', '"\\u001b[2J" cannot be a name'],
    [full, 'command routes', 'the command "routes" exists'],
    [full, 'command migrate', 'the command "migrate" exists'],
    [full, 'action login', 'because of the clash above'],
    [bare, 'resource comment --pages', 'Run "npm run add -- views" first'],
    [bare, 'resource comment --auth', 'Run "npm run add -- auth" first'],
    [bare, 'migration a', 'no database part'],
  ] as const;
  for (const [{ root }, words, reason] of refusals) {
    const { code, stderr } = await run(root, [
      'node',
      'node_modules/.bin/keelson',
      'generate',
      ...words.split(' '),
    ]);
    expect([words, code, stderr]).toEqual([words, 1, expect.stringContaining(reason)]);
  }

  const swallowed = await run(
    full.root,
    'npm run -s generate resource comment --pages --auth'.split(' '),
  );
  expect(swallowed).toMatchObject({ code: 1, stderr: expect.stringContaining('Put -- after') });
  expect(
    await full.npm('generate', 'resource', 'comment', 'body:text', '--pages', '--dry-run'),
  ).toMatch(
    /^create {2}app\/src\/domain\/comments\/comment.ts$.*templates\/comments\/form.twig.*^edit {4}app\/routes.ts$/ms,
  );
  expect([full.files(), bare.files()]).toEqual(before);
});

test('a job needs its part, and then lints and passes its test', async () => {
  const project = await newProject(['example', 'auth', 'views', 'openapi', 'docker']);
  expect((await project.attempt('generate', 'job', 'a')).stderr).toContain('npm run add -- jobs');
  await project.npm('add', 'jobs', '--no-install');
  for (const name of ['invoice:send', 'PurgeDraftsJob', 'orders/close'])
    await project.npm('generate', 'job', name);

  const names = ['jobs/invoice-send', 'jobs/purge-drafts', 'orders/close'].map(
    (file) => /name = '(.*)'/.exec(project.read(`app/src/application/${file}-job.ts`))![1],
  );
  expect(names).toEqual(['invoice:send', 'purge-drafts', 'orders:close']);
  expect((await project.attempt('generate', 'job', 'orders:close')).stderr).toContain(
    'it has the name "orders:close"',
  );
  await Promise.all([project.npm('lint'), project.npm('knip')]);
  expect((await project.attempt('test', 'application/.*-job')).stderr).toMatch(/Tests: +3 passed/);

  // The part's tables are made by code in the package.
  expect((await project.attempt('generate', 'resource', 'job-schedule')).stderr).toContain(
    'the table name job_schedules is taken',
  );
  project.write({ 'app/ours.ts': "column.references('job_schedules.name');" });
  expect((await project.attempt('remove', 'jobs')).stderr).toMatch(
    /ours.ts has a foreign key to the table job_schedules.*close-job.ts imports/s,
  );
});
