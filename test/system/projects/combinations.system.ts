import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { startServer, succeed } from '../../kernel/support/processes.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(600_000);

const TRACES = {
  example: /customer/i,
  auth: /RequireUser|requireRole|SESSION_SECRET|express-session|csrf-sync|scrypt|accounts\b/i,
  database: /kysely|sqlite|postgres|DATABASE_URL/i,
  views: /twig/i,
  openapi: /swagger|openapi/i,
  docker: /docker/i,
};
const PARTS = Object.keys(TRACES);
const combinations = PARTS.reduce<string[][]>(
  (all, part) => all.flatMap((parts) => [parts, [...parts, part]]),
  [[]],
).filter(
  (without) =>
    !without.includes('database') || (without.includes('example') && without.includes('auth')),
);

test.each(combinations.map((without) => [without]))('without %j', async (without) => {
  const project = await newProject(without);
  const files = Object.entries(project.files()).filter(
    ([file]) => !/^(?:tools\/|package-lock|docs\/parts\.md)/.test(file),
  );
  expect(
    files
      .filter(([file, text]) => without.some((part) => TRACES[part].test(file + text)))
      .map(([file]) => file),
  ).toEqual([]);

  const links = files.flatMap(([file, text]) =>
    file.endsWith('.md')
      ? [...text.matchAll(/\]\((?!http)([^)#]+)/g)].map(([, to]) => join(dirname(file), to))
      : [],
  );
  expect(links.filter((link) => !existsSync(join(project.root, link)))).toEqual([]);
  const [{ dependencies, devDependencies }, { packages }] = [
    'package.json',
    'package-lock.json',
  ].map((file) => JSON.parse(project.read(file)));
  expect(packages['']).toEqual(expect.objectContaining({ dependencies, devDependencies }));
  expect('node_modules/kysely' in packages).toBe(!without.includes('database'));

  await Promise.all(['build', 'lint', 'knip'].map((script) => project.npm(script)));
  const { status, headers } = await (await startServer(project.root)).get('/');
  expect([status, headers['content-type'].split(';')[0]]).toEqual([
    200,
    without.includes('views') ? 'application/json' : 'text/html',
  ]);

  // The full project, the bare one, and each single removal.
  if (
    without.length <= 1 ||
    without.length === PARTS.length ||
    without.join() === 'example,auth,database'
  )
    await succeed(project.root, ['npm', 'test']);
});
