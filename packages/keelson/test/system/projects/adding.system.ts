import { expect, jest, test } from '@jest/globals';
import { startServer } from '../../kernel/support/processes.js';
import { expectToPass, newProject, tool, withoutSecrets } from '../support/projects.js';

jest.setTimeout(1_200_000);

const { withDependents } = await tool('parts/choose-parts.js');
const ALL = Object.keys((await tool('parts/parts.js')).PARTS);

test('every part can be removed and added back, which gives what the creator wrote', async () => {
  const project = await newProject([], ALL);
  // npm gives a package that comes back its latest version.
  const comparable = () => ({ ...withoutSecrets(project.files()), 'package-lock.json': '' });
  const created = comparable();
  const [password] = /POSTGRES_PASSWORD=\w{64}/.exec(project.read('.env'))!;

  for (const part of ALL) {
    await project.npm('remove', part);
    expect(comparable()).not.toEqual(created);
    await project.npm('add', ...withDependents([part]), '--no-install');
    expect([part, comparable()]).toEqual([part, created]);
    expect(JSON.parse(project.read('package-lock.json')).packages[''].dependencies).toEqual(
      JSON.parse(project.read('package.json')).dependencies,
    );
  }
  expect(project.read('.env')).toContain(password);
  expect(project.read('.env')).toMatch(/^SESSION_SECRET=\w{64}$/m);
  expect(await project.npm('add', 'auth')).toContain('Already there');
});

test("a bare project that the team has worked on gets every part, and the example's guards", async () => {
  const project = await newProject(ALL);
  await project.npm('generate', 'resource', 'car');
  await project.npm('generate', 'middleware', 'tenant');
  project.edit(
    'config/schema.ts',
    'defineSchema({})',
    "defineSchema({ shop: { motto: { default: 'Ahoy' } } })",
  );
  project.edit('config/global.yaml', /$/, '\nshop:\n  motto: Mine\n');
  project.edit('package.json', '"start"', '"mine": "true", "start"');
  project.move('app/src/domain/clock.ts', 'app/src/domain/time/clock.ts');
  project.write({ '.prettierrc.json': '{ "semi": false, "useTabs": true }' });
  await project.npm('format');

  const before = project.files();
  expect(await project.npm('add', 'example', '--dry-run')).toMatch(
    /database comes too.*edit +app\/routes.ts.*create +app\/wiring\/customers.ts/s,
  );
  expect(project.files()).toEqual(before);
  await project.npm('add', 'example', 'docker');
  await project.npm('generate', 'action', 'report');
  await project.npm('add', 'views', 'auth', 'openapi');

  await project.npm('lint');
  await expectToPass(project, 'cars|report|tenant|customer-guards');
  const server = await startServer(project.root);
  const statuses = [
    await server.post('/api/cars', { json: { name: 'Rover' } }),
    await server.get('/report'),
    await server.get('/api/customers'),
    await server.post('/api/customers', { json: {} }),
    await server.send('DELETE', '/api/customers/1'),
  ].map(({ status }) => status);
  expect(statuses).toEqual([201, 200, 200, 401, 401]);
  expect(project.read('config/global.yaml')).toMatch(/motto: Mine/);
  expect(project.read('docker-compose.yml')).toMatch(/SESSION_SECRET.*postgres:17/s);
  expect(project.read('.env').match(/^\w+(?==\w{64}$)/gm)).toEqual([
    'POSTGRES_PASSWORD',
    'SESSION_SECRET',
  ]);
});

test('where the routes that need a guard have been moved, adding auth is a conflict', async () => {
  const project = await newProject(['auth']);
  project.edit(
    'app/routes.ts',
    'customerApi(router);',
    "if (config.environment !== 'test') customerApi(router);",
  );
  const { code, stderr } = await project.attempt('add', 'auth');
  expect([code, stderr]).toEqual([1, expect.stringContaining('\n  app/routes.ts\n')]);
  expect(project.read('app/routes.ts')).toMatch(
    /^<{7} yours.*'test'.*^={7}.*RequireUser.*^>{7} keelson/ms,
  );
});

test('a part that does not fit leaves the project as it was', async () => {
  const project = await newProject(['auth']);
  project.edit('app/routes.ts', "'/hello/{name}', (name: string)", "'/login', (name = 'you')");
  const before = project.files();
  const { code, stderr } = await project.attempt('add', 'auth');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/GET \/login.*hides it.*as it was/s)]);
  expect(project.files()).toEqual(before);
});

test('a part whose files or tables the project has already is refused before any change', async () => {
  const project = await newProject(['auth']);
  await project.npm('generate', 'resource', 'job');
  project.write({ 'app/ours.ts': "export const up = (change) => change.tableWithId('sessions');" });
  const before = project.files();
  expect(await project.attempt('add', 'jobs')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /Nothing was changed.*the file app\/wiring\/jobs.ts.*Rename each/s,
    ),
  });
  expect(await project.attempt('add', 'auth', '--no-install')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('the table sessions'),
  });
  expect(project.files()).toEqual(before);
});

test("a project's own templates take precedence over the package's", async () => {
  const project = await newProject(ALL);
  await project.npm('generate', '--templates');
  project.edit('generators/action.js', '@injectable()', '// House style\n@injectable()');
  expect(await project.npm('generate', '--templates')).toContain('keep    generators/action.js');
  await project.npm('generate', 'action', 'report');
  await project.npm('generate', 'resource', 'car');
  expect(project.read('app/src/http/actions/report-action.ts')).toContain('// House style');
  await project.npm('lint');
});
