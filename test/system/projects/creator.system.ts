import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from '#kernel';
import { run, startServer, succeed } from '../../kernel/support/processes.js';
import { scratchFolder, writeFiles } from '../../kernel/support/scratch.js';
import { CREATOR, projectAt } from '../support/projects.js';

jest.setTimeout(900_000);

async function expectToWork(root: string) {
  const project = projectAt(root);
  for (const script of ['build', 'lint', 'test']) await project.npm(script);
  expect((await (await startServer(root)).get('/')).text).toContain('Your application is running.');
  expect(await succeed(root, ['git', 'status', '--porcelain', '--untracked-files=no'])).not.toMatch(
    /^.M/m,
  );
  expect(
    await succeed(root, ['git', 'ls-files', '.env', '.gitignore', 'package-lock.json', 'data']),
  ).toBe('.gitignore\ndata/.gitkeep\npackage-lock.json\n');

  const { 'package-lock.json': lock, ...files } = project.files();
  expect(lock.match(/create-keelson|node_modules\/(?:@clack|playwright)/g)).toBeNull();
  expect(
    Object.keys(files).filter((file) =>
      /create-keelson|tools\/(?:create|bench)|\.ci\/|test\/(?:kernel|system)|"prepare"/.test(
        file + files[file],
      ),
    ),
  ).toEqual([]);
}

test('from a packed tarball', async () => {
  const folder = scratchFolder({ 'package.json': '{}' });
  await succeed(projectPath(), ['npm', 'pack', '--pack-destination', folder]);
  await succeed(folder, [
    'npm',
    'install',
    `./${readdirSync(folder).find((file) => file.endsWith('.tgz'))}`,
  ]);
  await succeed(folder, ['npm', 'create', 'keelson', 'My App']);

  expect(JSON.parse(projectAt(join(folder, 'My App')).read('package.json')).name).toBe('my-app');
  await expectToWork(join(folder, 'My App'));
});

test('from a git URL', async () => {
  const [repository, folder] = [scratchFolder(), scratchFolder()];
  const git = (...args: string[]) =>
    succeed(projectPath(), [
      'git',
      `--git-dir=${repository}`,
      '--work-tree=.',
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.com',
      ...args,
    ]);
  await succeed(repository, ['git', 'init', '--bare']);
  await git('add', '--all');
  await git('commit', '--message', 'The working tree');

  await succeed(folder, ['npx', '--yes', `git+file://${repository}`, 'shop']);
  expect(projectAt(join(folder, 'shop')).read('README.md')).toMatch(/^# shop\n/);
  await expectToWork(join(folder, 'shop'));
});

test.each([
  [['taken'], 'is not an empty folder'],
  [['new', '--without', 'viws'], 'There is no part "viws"'],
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
