import { existsSync, readdirSync, realpathSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { run, startServer, succeed, until } from '../../kernel/support/processes.js';
import { scratchFolder, writeFiles } from '../../kernel/support/scratch.js';
import { CREATOR, expectToPass, newProject, projectAt } from '../support/projects.js';

jest.setTimeout(1_200_000);

async function expectToWork(root: string, scripts: string[], tests?: string) {
  const project = projectAt(root);
  for (const script of scripts) await project.npm(script);
  await expectToPass(project, tests);
  const server = await startServer('/', {}, ['node', join(root, 'dist/app/main.js')]);
  expect((await server.get('/')).text).toContain('Your application is running.');
}

/** In an installed project, stack traces and declarations lead to the kernel's sources. */
async function expectTracesToLeadToSources(project: ReturnType<typeof projectAt>) {
  project.edit('app/routes.ts', '`Hello, ${name}`', 'JSON.parse(name)');
  const { stderr } = await project.attempt('cli', 'run', 'hello', 'x');
  const server = await startServer(project.root);
  await server.get('/hello/x');
  await until(() => server.output.stdout.includes('SyntaxError'));

  for (const log of [stderr, server.output.stdout]) {
    const [, file, line] = /(node_modules\/keelson\/src\/dispatch\/handler-step\.ts):(\d+)/.exec(
      log,
    ) ?? [log];
    expect(project.read(file).split('\n')[Number(line) - 1]).toMatch(/\(/);
    expect(log).not.toContain('keelson/dist/');
  }
  const { sources } = JSON.parse(project.read('node_modules/keelson/dist/routing/router.d.ts.map'));
  expect(project.read(join('node_modules/keelson/dist/routing', sources[0]))).toContain(
    'export class Router',
  );
}

test('from a packed tarball, with npm', async () => {
  const folder = scratchFolder({ 'package.json': '{}' });
  await succeed(projectPath(), ['npm', 'pack', '--pack-destination', folder]);
  await succeed(folder, [
    'npm',
    'install',
    `./${readdirSync(folder).find((file) => file.endsWith('.tgz'))}`,
  ]);
  await succeed(folder, ['npm', 'create', 'keelson', 'My App']);
  // The project must do without what the creator brought.
  const creator = scratchFolder({ 'package.json': '{}' });
  renameSync(join(folder, 'node_modules'), join(creator, 'node_modules'));
  const project = projectAt(join(folder, 'My App'));

  expect(JSON.parse(project.read('package.json')).name).toBe('my-app');
  await expectToWork(project.root, ['lint', 'knip'], 'test/');
  expect(await project.git('status', '--porcelain', '--untracked-files=no')).not.toMatch(/^.M/m);
  const resource = 'resource order --pages --auth --rows lines text:string'.split(' ');
  expect(await project.npm('generate', ...resource, '--dry-run')).toContain(
    'templates/kit/rows.twig',
  );
  expect(await project.git('ls-files', '.env', 'package-lock.json', 'data', 'vendor')).toMatch(
    /^data\/.gitkeep\npackage-lock.json\nvendor\/keelson-[\w.-]+.tgz\n$/,
  );
  const traces =
    /create-keelson|packages\/keelson|node_modules\/(?:@clack|playwright)|\.ci\/|"prepare"/;
  expect(
    Object.entries(project.files())
      .filter((entry) => traces.test(entry.join()))
      .map(([file]) => file),
  ).toEqual([]);
  const links = [...project.read('README.md').matchAll(/\]\(([^)#]+)/g)].map(([, link]) => link);
  expect(links).toContain('node_modules/keelson/docs/guide.md');
  expect(links.filter((link) => !existsSync(join(project.root, link)))).toEqual([]);
  await expectTracesToLeadToSources(project);

  // Under another name, the vendored package passes for an earlier build.
  const [tarball] = readdirSync(join(project.root, 'vendor'));
  await project.npm('generate', ...resource);
  renameSync(join(project.root, 'vendor', tarball), join(project.root, 'vendor/keelson-old.tgz'));
  project.edit('package.json', tarball, 'keelson-old.tgz');
  const upgrade = ['npm', 'create', 'keelson', project.root, '--', '--upgrade', '--dry-run'];
  const plan = await succeed(creator, upgrade);
  expect(plan).toContain(tarball);
  expect(plan).not.toMatch(/order|conflict/);
});

test('from a git URL, with pnpm, under which a part can be added and removed', async () => {
  const [repository, folder] = [scratchFolder(), scratchFolder()];
  const git = (...args: string[]) =>
    projectAt(projectPath()).git(`--git-dir=${repository}`, '--work-tree=.', ...args);
  await succeed(repository, ['git', 'init', '--bare']);
  await git('add', '--all');
  await git('commit', '--message', 'The working tree');

  await succeed(folder, [
    'npx',
    '--yes',
    `git+file://${repository}`,
    'shop',
    '--no-install',
    '--without',
    'database',
  ]);
  const project = projectAt(join(folder, 'shop'));
  expect(project.read('README.md')).toMatch(/^# shop\n/);

  const tools = scratchFolder({ 'package.json': '{}' });
  await succeed(tools, ['npm', 'install', '--no-audit', 'pnpm@12']);
  const PATH = `${join(tools, 'node_modules/.bin')}:${process.env.PATH}`;
  await succeed(project.root, ['pnpm', 'install'], { PATH });
  await succeed(project.root, ['pnpm', 'run', 'add', 'example'], { PATH });
  expect(realpathSync(join(project.root, 'node_modules/kysely'))).toContain('/.pnpm/');
  expect(project.read('package-lock.json')).toContain('"node_modules/kysely"');
  await expectToWork(project.root, ['lint'], 'customer-controller|openapi');

  await succeed(project.root, ['pnpm', 'run', 'remove', 'database'], { PATH });
  expect(project.read('pnpm-lock.yaml') + project.read('package-lock.json')).not.toMatch(
    /kysely@|node_modules\/kysely/,
  );
});

test('npm 10, which keeps an optional peer once it is locked, locks no library of an absent part', async () => {
  const folder = scratchFolder({ 'package.json': '{}' });
  await succeed(folder, ['npm', 'install', '--prefer-offline', '--no-audit', 'npm@10']);
  const variables = { npm_execpath: join(folder, 'node_modules/npm/bin/npm-cli.js') };
  await succeed(folder, [...CREATOR, 'shop', '--no-install', '--no-git'], variables);
  const project = projectAt(join(folder, 'shop'));
  const locked = () =>
    project
      .read('package-lock.json')
      .match(
        /(?<="node_modules\/)(?:kysely|pg|pg-pool|pg-boss|croner|nodemailer|@opentelemetry.*)(?=":)/g,
      );
  expect(locked()).toEqual(['kysely', 'pg', 'pg-pool']);

  await succeed(
    project.root,
    ['node', projectPath('packages/keelson/tools/main.js'), 'remove', 'database'],
    variables,
  );
  expect(locked()).toBe(null);
});

test('the projects of a monorepo share one copy of the package, and each finds its own folder', async () => {
  const root = scratchFolder({ 'package.json': '{ "private": true, "workspaces": ["apps/*"] }' });
  const flags = ['--no-install', '--no-git', '--without=database,views,openapi,docker'];
  for (const name of ['one', 'two']) await succeed(root, [...CREATOR, `apps/${name}`, ...flags]);
  await succeed(root, ['npm', 'install', '--prefer-offline']);
  expect(existsSync(join(root, 'apps/two/node_modules/keelson'))).toBe(false);
  await succeed(root, ['npm', 'run', 'build', '--workspaces']);

  const server = await startServer(join(root, 'apps/one'), {}, ['node', '../two/dist/app/main.js']);
  expect((await server.get('/')).json.name).toBe('two');
  await succeed(root, ['npm', 'test', '--workspace', 'apps/one', '--', 'routes']);
  const jest = ['node', '--experimental-vm-modules', 'node_modules/jest/bin/jest.js'];
  await succeed(root, [...jest, '--config', 'apps/one/jest.config.js', 'home']);
});

test('a part that is on request is in no project that does not ask for it', async () => {
  expect(JSON.parse((await newProject()).read('keelson.json')).parts).toEqual([
    'example',
    'auth',
    'database',
    'views',
    'openapi',
    'docker',
  ]);
});

test.each([
  [['taken'], 'is not an empty folder'],
  [['new', '--without', 'viws'], 'There is no part "viws"'],
  [
    ['new', '--with', 'auth', '--without', 'database'],
    '--with auth and --without database cannot both hold',
  ],
  [['new', '--dry-run'], '--dry-run needs --upgrade'],
  [['taken', '--upgrade'], 'is not a Keelson project'],
  [[], 'Name one folder'],
])('refuses %j and touches nothing', async (args, message) => {
  const folder = scratchFolder({ 'taken/notes.txt': 'mine' });
  expect(await run(folder, [...CREATOR, ...args])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
  });
  expect(projectAt(folder).files()).toEqual({ 'taken/notes.txt': 'mine' });
});

test('a failed install says how to go on', async () => {
  const folder = writeFiles(scratchFolder(), {
    'npm-cli.js': 'console.error("no network"); process.exit(1);',
  });
  const { code, stderr } = await run(folder, [...CREATOR, 'shop'], {
    npm_execpath: join(folder, 'npm-cli.js'),
  });
  expect([code, existsSync(join(folder, 'shop/.env'))]).toEqual([1, true]);
  expect(stderr).toMatch(/no network.*The install failed.*cd shop\n +npm install\n +npm run dev/s);
});
