import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { launch, startServer, succeed, until } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import {
  copyOfRepository,
  CREATOR,
  expectToPass,
  newProject,
  projectAt,
} from '../support/projects.js';
import { oldProject, releasedProject } from '../support/release.js';
import { commit, expectRefusal, upgrade } from '../support/upgrades.js';

jest.setTimeout(1_200_000);

const firstRelease = (without = '', name = 'shop') =>
  oldProject('0.1.0', [`--without=${without}`], name);

const bytesIn = (folder: string) =>
  readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'base64')]);

test('a project of 0.1.0 that a team has worked on passes its tests afterwards, with its data', async () => {
  const project = await commit(await firstRelease());
  await succeed(project.root, [
    'cp',
    '-al',
    join(await releasedProject('0.1.0'), 'node_modules'),
    '.',
  ]);
  await project.npm('generate', 'resource', 'car');
  await project.npm('remove', 'openapi');
  project.edit(
    'app/routes.ts',
    "router.get('/',",
    "router.get('/yaml', () => stringify([1]));\n$&",
  );
  project.edit('app/routes.ts', /^/, "import { stringify } from 'yaml';\n");
  project.edit('app/src/http/home/home-action.ts', '@injectable()', '// Ours now.\n$&');
  project.edit(
    'app/src/http/accounts/pages/sign-in-controller.ts',
    /$/,
    '\nexport const OURS = 1;\n',
  );
  project.edit('package.json', '"start"', '"ci": "node tools/build/main.js && echo done", "start"');
  // Keelson has changed this file too, and others that import it.
  const moved = 'app/src/http/accounts/sessions/cookies.ts';
  mkdirSync(join(project.root, 'app/src/http/accounts/sessions'));
  await project.git('mv', 'app/src/http/accounts/browser-sessions.ts', moved);
  project.edit(moved, /from '\./g, "from '../.");
  project.edit(moved, /'\.\.\/\.\//g, "'../");
  for (const [file, text] of Object.entries(project.files()))
    if (file.endsWith('.ts'))
      project.write({ [file]: text.replace('browser-sessions.js', 'sessions/cookies.js') });
  rmSync(join(project.root, '.github'), { recursive: true });
  project.edit('.gitignore', /$/, 'vendor/\n*.tgz\n');
  project.write({
    'tools/ours.js': 'console.log(1);',
    '.prettierrc.json': '{ "semi": false, "useTabs": true, "printWidth": 80 }',
  });
  // At this width, Prettier needs two passes to settle.
  await project.npm('format');
  await project.npm('format');
  await project.npm('cli', 'run', 'api', 'cars', '--data', 'name=Kept');
  await project.npm('cli', 'db:seed');
  await expectRefusal(project, [], /git tree is not clean.*app\/routes.ts/s);
  await commit(project);
  const [before, data] = [project.files(), bytesIn(join(project.root, 'data'))];

  expect((await upgrade(project, '--dry-run')).stdout).toMatch(
    /delete +app\/kernel\/ \(\d+ files\).*edit +app\/src\/http\/accounts\/sessions\/cookies.ts.*Nothing was changed/s,
  );
  expect(project.files()).toEqual(before);
  expect(await upgrade(project)).toMatchObject({ code: 0, stderr: '' });

  const after = project.files();
  expect(bytesIn(join(project.root, 'data'))).toEqual(data);
  expect(after['.env']).toBe(before['.env']);
  expect(await project.git('rev-list', '--count', 'HEAD')).toBe('2\n');
  expect(
    Object.keys(after).filter((file) =>
      /^(?:app\/kernel|tools|docs|\.github|\.keelson)|openapi|browser-sessions/.test(file),
    ),
  ).toEqual(['tools/ours.js']);
  expect(after['app/src/http/home/home-action.ts']).toContain('// Ours now.');
  expect(after['app/src/http/accounts/pages/sign-in-controller.ts']).toContain('OURS');
  expect(await project.git('status', '--short', 'vendor')).toBe('?? vendor/\n');
  expect(after['config/global.yaml']).not.toContain('utc');
  const { dependencies, scripts } = JSON.parse(after['package.json']);
  expect([dependencies.yaml, dependencies.libsql, dependencies.qs]).toEqual([
    '^2.9.1',
    undefined,
    undefined,
  ]);
  expect(scripts.ci).toBe('keelson build && echo done');
  expect(await upgrade(project)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('nothing to do'),
  });
  expect(project.files()).toEqual(after);

  await project.npm('lint');
  await expectToPass(project, 'cars|account-pages');
  const server = await startServer(project.root);
  expect((await server.get('/api/cars/1')).json).toEqual({ id: 1, name: 'Kept' });
  expect((await server.get('/api/customers')).json.total).toBe(25);
  expect((await server.get('/yaml')).text).toBe('- 1\n');
  await project.npm('add', 'openapi');
  await project.npm('remove', 'docker');
});

test.each([
  ['', ''],
  ['database,views,openapi,docker', ''],
  ['openapi', 'auth,views'],
  ['', 'database'],
])(
  'a project made without "%s" that removed "%s" becomes what the creator writes today, with new settings off',
  async (without, removed) => {
    const project = await commit(await firstRelease(without));
    if (removed) {
      symlinkSync(
        join(await releasedProject('0.1.0'), 'node_modules'),
        join(project.root, 'node_modules'),
        'junction',
      );
      await project.npm('remove', removed);
      rmSync(join(project.root, 'node_modules'));
      await commit(project);
    }
    expect(await upgrade(project, '--no-install')).toMatchObject({ code: 0, stderr: '' });
    const created = (await newProject([without, removed])).files();
    created['config/global.yaml'] = created['config/global.yaml'].replace(
      / {2}strict: true\n|\nreplies:\n {2}declaredFieldsOnly: true\n|\ndatabase:\n {2}utc: true\n/g,
      '',
    );
    const local = { '.env': '', 'package-lock.json': '' };
    expect({ ...project.files(), ...local }).toEqual({ ...created, ...local });
  },
);

test('a conflict is left with markers and named, also by a second run', async () => {
  const project = await commit(await firstRelease());
  project.edit('app/wiring/database.ts', '503', '500');
  await commit(project);
  for (let runs = 0; runs < 2; runs++) {
    const { code, stderr } = await upgrade(project, '--no-install');
    expect([code, stderr]).toEqual([
      1,
      expect.stringContaining(':\n  app/wiring/database.ts\nAll else'),
    ]);
  }
  expect(project.read('app/wiring/database.ts')).toMatch(
    /^<{7} yours.*500.*^={7}.*504.*^>{7} keelson/ms,
  );
  expect(existsSync(join(project.root, 'app/kernel'))).toBe(false);
});

test('edits of the kernel and tools stop the upgrade, and --force saves them as a patch', async () => {
  const project = await commit(await firstRelease('database'));
  project.edit('app/kernel/startup/serve.ts', 'Listening on', 'Serving');
  project.write({ 'tools/generate/kinds/ours.js': 'export {};\n' });
  await commit(project);
  await expectRefusal(
    project,
    [],
    /:\n {2}app\/kernel\/startup\/serve.ts\n {2}tools\/generate\/kinds\/ours.js\nWith --force/,
  );

  expect((await upgrade(project, '--force', '--no-install')).code).toBe(0);
  await project.git('checkout', 'HEAD~', '--', 'app/kernel');
  await project.git('apply', 'keelson-0.1.0-edits.patch');
  expect(await project.git('diff', 'HEAD', '--', 'app/kernel')).toBe('');
  expect(project.read('tools/generate/kinds/ours.js')).toBe('export {};\n');
});

test("a first commit that holds the team's work is no base, and --base names one", async () => {
  const project = await firstRelease('views', 'Our: shop');
  project.edit('app/routes.ts', 'Hello,', 'Ahoy,');
  await expectRefusal(project, [], /is not under git/);
  await commit(project);
  await expectRefusal(project, [], /the first commit is not a project just as.*--base/s);
  await expectRefusal(project, ['--base', '.'], /is not a project just as/);

  expect(
    (await upgrade(project, '--base', await releasedProject('0.1.0'), '--no-install')).code,
  ).toBe(0);
  expect(project.read('app/routes.ts')).toContain('Ahoy,');
  expect(project.read('README.md')).toMatch(/^# Our: shop\n/);
  expect(JSON.parse(project.read('keelson.json'))).toEqual({
    version: '0.3.0',
    title: 'Our: shop',
    parts: ['example', 'auth', 'database', 'openapi', 'docker'],
  });
});

test('a failed build, or Ctrl-C, leaves the project as it was, with its node_modules', async () => {
  const project = await commit(await firstRelease('database,views,openapi,docker'));
  project.write({ 'app/src/ours.ts': "export { nearest } from '../kernel/startup/nearest.js';\n" });
  await commit(project);
  project.write({ 'node_modules/ours/index.js': '', 'dist/ours.js': '' });
  const before = project.files();

  await expectRefusal(project, [], /app\/src\/ours.ts.*Cannot find module.*as it was/s);
  const interrupted = launch(project.root, ['setsid', ...CREATOR, '.', '--upgrade']);
  await until(() => interrupted.output.stdout.includes('Installing'));
  // As from a terminal, it reaches npm too.
  process.kill(-interrupted.child.pid!, 'SIGINT');
  expect(await interrupted.ended).toMatchObject({
    code: 1,
    stderr: 'Stopped. The project is as it was.\n',
  });
  expect(project.files()).toEqual(before);
  expect(['node_modules', 'dist'].map((folder) => readdirSync(join(project.root, folder)))).toEqual(
    [['ours'], ['ours.js']],
  );
});

test('a project of this version is upgraded by a later one, in a monorepo, with CRLF', async () => {
  const later = await copyOfRepository();
  later.edit('packages/keelson/package.json', '"0.3.0"', '"0.10.0"');
  later.edit('app/routes.ts', '  openApiRoutes(', "  router.get('/later', () => 'Later');\n$&");
  const templates = 'packages/keelson/tools/generate/kinds';
  later.edit(
    `${templates}/resource/api.js`,
    '/** List ${many.text}. */',
    '/** List some ${many.text}. */',
  );
  later.edit(
    `${templates}/shared/record-repository.ts.txt`,
    'By default the id.',
    'Or else the id.',
  );

  const monorepo = projectAt(
    scratchFolder({ 'README.md': 'Ours', 'pnpm-workspace.yaml': 'packages: [api]' }),
  );
  await monorepo.git('init');
  await succeed(monorepo.root, [...CREATOR, 'api', '--no-install', '--without=database,views']);
  const project = projectAt(join(monorepo.root, 'api'));
  project.edit('app/routes.ts', '  openApiRoutes(', "  router.get('/ours', () => 'Ours');\n$&");
  const modules = join(project.root, 'node_modules');
  symlinkSync(projectPath('node_modules'), modules, 'junction');
  await project.npm('generate', 'resource', 'car');
  rmSync(modules);
  project.edit('app/src/http/cars/car-controller.ts', 'Delete a car', 'Scrap a car');
  project.edit('app/routes.ts', /\n/g, '\r\n');
  await commit(monorepo);
  monorepo.write({ 'README.md': 'Changed, outside the project' });

  await succeed(monorepo.root, [...later.creator, 'api', '--upgrade']);
  expect(readdirSync(join(project.root, 'vendor'))).toEqual([
    expect.stringMatching(/^keelson-0.10.0-/),
  ]);
  expect(existsSync(join(project.root, 'pnpm-workspace.yaml'))).toBe(false);
  expect(project.read('app/routes.ts')).not.toMatch(/[^\r]\n/);
  expect(project.read('app/src/http/cars/car-controller.ts')).toMatch(
    /List some cars.*Scrap a car/s,
  );
  expect(project.read('app/src/domain/record-repository.ts')).toContain('Or else the id.');
  expect(JSON.parse(project.read('keelson.json')).resources).toMatchObject([
    { name: 'car', version: '0.10.0' },
  ]);
  const server = await startServer(project.root);
  expect([(await server.get('/ours')).text, (await server.get('/later')).text]).toEqual([
    'Ours',
    'Later',
  ]);
  await expectRefusal(project, [], /version 0.10.0, which is later/);
});
