import { expect, jest, test } from '@jest/globals';
import { launch, run, succeed, until } from '../../kernel/support/processes.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(1_200_000);

const BARE = ['database', 'views', 'openapi', 'docker'];
const JEST = ['node', 'node_modules/jest/bin/jest.js'];

/** What the route sends depends on a type in a file that compiles to nothing. */
const FILES = {
  'app/seen.ts': 'export interface Seen { id: number }',
  'app/src/http/seen-action.ts': `
    import { Get } from '#kernel';
    import type { Seen } from '../../seen.js';
    const user = { id: 1, name: 'Ada' };
    export class SeenAction {
      @Get('/seen')
      invoke(): Seen {
        return user;
      }
    }`,
  'test/seen.spec.ts': `
    import { expect, test } from '@jest/globals';
    import { startApp } from './support/start-app.js';
    test('sends the id alone', async () => {
      const app = await startApp({ routes: (router) => router.discover('app/src/http') });
      expect((await app.get('/seen')).json).toEqual({ id: 1 });
    });`,
};
const WIDER = { 'app/seen.ts': 'export interface Seen { id: number; name: string }' };

test("an editor's plain jest builds what has changed, and points at the source", async () => {
  const project = await newProject(BARE);
  project.write(FILES);
  const command = [...JEST, `${project.root}/test/seen.spec.ts`, '-t', '^sends the id alone$'];
  expect(await run(project.root, command)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/Tests: +1 passed, 1 total/),
  });

  project.write(WIDER);
  expect(await run(project.root, command)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/"name": "Ada".*> 6 \| +expect.*test\/seen.spec.ts:6:/s),
  });

  project.write({ 'app/seen.ts': 'export interface Seen { id: string }' });
  expect(await run(project.root, command)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/seen-action.ts.*error TS2322/),
  });
});

test('a test runs by its path, with snapshots beside it and coverage by source patterns', async () => {
  const project = await newProject(BARE);
  project.write({
    'app/src/domain/sign.ts': `export function sign(value: number): string {
        if (value < 0) {
          return 'minus';
        }
        return 'plus';
      }`,
    'test/sign.test.ts': `import { expect, test } from '@jest/globals';
      import { sign } from '../app/src/domain/sign.js';
      test('plus', () => {
        expect(sign(1)).toMatchSnapshot();
        expect(sign(2)).toMatchInlineSnapshot();
      });`,
  });
  const patterns = ['sign', 'system-clock'].map(
    (name) => `--collectCoverageFrom=app/**/${name}.ts`,
  );
  const table = await project.npm(
    'test',
    'test/sign.test.ts',
    '--ci=false',
    '--coverage',
    ...patterns,
  );

  expect(table.match(/\S+\.ts/g)).toEqual(['sign.ts', 'system-clock.ts']);
  expect(table).toMatch(/sign.ts .*\| 3-4 /);
  expect(table).toMatch(/system-clock.ts +\| +0 \|/);
  expect(project.read('test/__snapshots__/sign.test.ts.snap')).toContain('`"plus"`');
  expect(project.read('test/sign.test.ts')).toContain('toMatchInlineSnapshot(`"plus"`)');

  // By its compiled name too, and after tsc alone has written dist/.
  await succeed(project.root, ['node', 'node_modules/typescript/bin/tsc']);
  await project.npm('test', 'dist/test/routes.test.js');
});

test('a jest.mock that comes after the imports does not pass in silence', async () => {
  const project = await newProject(BARE);
  const tryOut = async (lines) => {
    project.write({
      'test/mock.test.ts': `import { expect, jest, test } from '@jest/globals';\n${lines}`,
    });
    const { code, stdout, stderr } = await project.attempt('test', 'mock');
    return { code, output: stdout + stderr };
  };

  expect(await tryOut("jest.mock('./x.js');")).toMatchObject({
    code: 1,
    output: expect.stringContaining('jest.mock() has no effect'),
  });

  const late = await tryOut(`import express from 'express';
    import { hostname } from 'node:os';
    jest.mock('express');
    jest.mock(
      "node:os",
    );
    test('real', () => expect([express, hostname].some(jest.isMockFunction)).toBe(false));`);
  expect(late).toMatchObject({
    code: 0,
    output: expect.stringContaining('still get the real express, node:os.'),
  });

  const inTime = await tryOut(`jest.unstable_mockModule('node:os', () => ({ hostname: () => 'a' }));
    jest.mock('express', () => 'b');
    const { hostname } = await import('node:os');
    const { default: express } = await import('express');
    test('mocked', () => expect([hostname(), express]).toEqual(['a', 'b']));`);
  expect(inTime).toMatchObject({ code: 0, output: expect.not.stringContaining('jest.mock()') });
});

test.each([[['--watch']], [['--watchAll', '--runInBand']]])(
  '%j runs again after each save, never on what was built before',
  async (flags) => {
    const project = await newProject(BARE);
    project.write({ ...FILES, '.gitignore': `${project.read('.gitignore')}node_modules\n` });
    await project.git('init');
    await project.git('add', '.');
    await project.git('commit', '-m', 'Start');
    project.write({ 'app/seen.ts': `${FILES['app/seen.ts']}\n` });

    const command = ['node', 'node_modules/.bin/keelson', 'test'];
    const { output } = launch(project.root, [...command, ...flags, '--testMatch', '**/*.spec.ts']);
    const nextRun = async (files = {}) => {
      output.stderr = '';
      project.write(files);
      await until(() => output.stderr.includes('Ran all test suites'));
      return output.stderr;
    };

    expect(await nextRun()).toMatch(/Tests: +1 passed/);
    expect(await nextRun(WIDER)).toMatch(/"name": "Ada".*Tests: +1 failed/s);
    expect(await nextRun({ 'app/seen.ts': 'export interface Seen {' })).toContain('error TS1005');
    expect(await nextRun({ 'app/seen.ts': `${FILES['app/seen.ts']}\n` })).toMatch(
      /Tests: +1 passed/,
    );
    const config = project.read('config/global.yaml').replace('Only: true', 'Only: false');
    expect(await nextRun({ 'config/global.yaml': config })).toMatch(/Tests: +1 failed/);
  },
);
