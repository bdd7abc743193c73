import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import * as kernel from 'keelson';
import { startApp } from '../../../../test/support/start-app.js';

const read = (file: string) => readFileSync(kernel.projectPath(file), 'utf8');

/** The names in code font under one heading of the page on the interface. */
function promised(heading: string) {
  const section =
    read('docs/interface.md')
      .split(/^#+ /m)
      .find((text) => text.startsWith(`${heading}\n`)) ?? '';
  return [...new Set([...section.matchAll(/`([^`]+)`/g)].map(([, name]) => name))].sort();
}

test('#kernel exports exactly the names that are promised', () => {
  const types = [
    ...read('packages/keelson/src/index.ts').matchAll(/export type \{([^}]+)\}|\btype (\w+)/g),
  ].flatMap(([, list, one]) => (list ?? one).match(/\w+/g)!);
  expect([...Object.keys(kernel), ...types].sort()).toEqual(promised('Kernel names'));
});

test('the promised methods, commands, routes and scripts exist', async () => {
  const { container } = await startApp();
  const members = promised('Methods').map((name) => name.split('.'));
  expect(members.length).toBeGreaterThan(20);
  expect(
    members.filter(
      ([type, method]) => typeof Reflect.get(kernel, type).prototype[method] !== 'function',
    ),
  ).toEqual([]);
  expect(
    [
      'check',
      'config',
      'routes',
      'run',
      ...container.getAll(kernel.Command).map(({ name }) => name),
    ].sort(),
  ).toEqual(promised('Console commands'));

  const paths = [...container.get(kernel.Router)].map(({ path }) => path.replace(':\\d+', ''));
  expect(paths).toEqual(expect.arrayContaining(promised('Routes')));
  expect(Object.keys(JSON.parse(read('package.json')).scripts)).toEqual(
    expect.arrayContaining(promised('npm scripts')),
  );
});

test('the docs list exactly the settings that exist', async () => {
  const { entries } = (await startApp()).container.get(kernel.Config);
  const pages = [
    'configuration',
    'database',
    'files',
    'openapi',
    'accounts',
    'jobs',
    'mail',
    'recovery',
    'sso',
    'telemetry',
    'i18n',
    'organisations',
  ].map((page) => read(`docs/${page}.md`).split('## Settings')[1]);
  const documented = pages.flatMap((page) =>
    [...page.matchAll(/^\| `([\w.]+)`/gm)].map(([, key]) => key),
  );
  expect(documented.sort()).toEqual([...entries.keys()].sort());
});
