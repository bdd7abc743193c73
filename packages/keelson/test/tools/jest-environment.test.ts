import { expect, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { run } from '../kernel/support/processes.js';
import { scratchFolder } from '../kernel/support/scratch.js';

/** Runs the same test file twice in one process, and gives Jest's report. */
async function twice(source: string, libraries: Record<string, string> = {}) {
  const root = scratchFolder({
    'package.json': '{}',
    'a.test.js': source,
    'b.test.js': source,
    ...Object.fromEntries(
      Object.entries(libraries).map(([file, code]) => [`node_modules/${file}`, code]),
    ),
  });
  const config = {
    rootDir: root,
    cache: false,
    transform: {},
    testEnvironment: projectPath('packages/keelson/tools/jest/environment.js'),
  };
  const { stderr } = await run(root, [
    'node',
    '--experimental-vm-modules',
    projectPath('node_modules/jest/bin/jest.js'),
    '--runInBand',
    `--config=${JSON.stringify(config)}`,
  ]);
  return stderr;
}

test('each test file has its own copy of a library, which works as it does under Node', async () => {
  const report = await twice(
    `const counter = require('counter');
    test('state', () => expect([counter.next(), counter.next.mark]).toEqual([1, undefined]));
    test('a change', () => expect((counter.next.mark = 1)).toBe(1));
    test('globals', () => expect(counter.list()).toBeInstanceOf(Array));
    test('lines', () => expect(counter.stack()).toContain('counter/index.js:4:23'));
    test('import()', async () => expect((await require('lazy')()).default).toBe(counter));
    test('a shebang', () => expect(require('program')).toBe(7));`,
    {
      'counter/index.js': [
        'let count = 0;',
        'exports.next = () => ++count;',
        'exports.list = () => [];',
        'exports.stack = () => new Error().stack; // The last line has no end.',
      ].join('\n'),
      'lazy/index.js': "module.exports = () => import('counter');",
      'program/index.js': '#!/usr/bin/env node\nmodule.exports = 7;',
    },
  );
  expect(report).toMatch(/Tests: +12 passed, 12 total/);
});

test('an AsyncLocalStorage that a test file has used is disabled after it', async () => {
  // Node's own modules are the one place that test files share. Node 24 has nothing to disable.
  const report = await twice(
    `const hooks = require('node:async_hooks');
    test('storage', () => {
      const earlier = (hooks.AsyncLocalStorage.earlier ??= []);
      expect(earlier.filter((storage) => storage.enabled)).toEqual([]);
      const [first, second] = [1, 2].map(() => new hooks.AsyncLocalStorage());
      expect(first.run('a', () => first.getStore())).toBe('a');
      second.enterWith('b');
      earlier.push(first, second);
    });`,
  );
  expect(report).toMatch(/Tests: +2 passed, 2 total/);
});
