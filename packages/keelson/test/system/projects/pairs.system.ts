import { expect, jest, test } from '@jest/globals';
import { startServer, succeed } from '../../kernel/support/processes.js';
import { newProject, tool } from '../support/projects.js';

jest.setTimeout(600_000);

const { PARTS } = await tool('parts/parts.js');
const { withNeeds } = await tool('parts/choose-parts.js');
const ALL = Object.keys(PARTS);

/** For each two parts, whether each is there. */
const pairsIn = (parts: string[]) =>
  ALL.flatMap((a, index) =>
    ALL.slice(index + 1).map((b) => `${a} ${parts.includes(a)} ${b} ${parts.includes(b)}`),
  );

/** Few projects in which every two parts meet in every possible way: both, either and neither. */
function coveringProjects() {
  const possible: string[][] = ALL.reduce<string[][]>(
    (all, part) => all.flatMap((parts) => [parts, [...parts, part]]),
    [[]],
  ).map((parts) => withNeeds(parts));
  const chosen = [ALL, []];
  const gain = (parts: string[]) =>
    pairsIn(parts).filter((pair) => !chosen.flatMap(pairsIn).includes(pair)).length;
  for (;;) {
    const best = possible.reduce((a, b) => (gain(b) > gain(a) ? b : a));
    if (gain(best) === 0) return chosen;
    chosen.push(best);
  }
}

test.each(coveringProjects().map((parts) => [parts]))('a project with %j', async (parts) => {
  const absent = ALL.filter((part) => !parts.includes(part));
  const project = await newProject(absent, parts);
  const files = Object.entries(project.files()).filter(
    ([file]) => !/^(?:vendor\/|package-lock)/.test(file),
  );
  expect(
    files
      .filter(([file, text]) => absent.some((part) => PARTS[part].traces.test(file + text)))
      .map(([file]) => file),
  ).toEqual([]);

  const [{ dependencies, devDependencies }, { packages }] = [
    'package.json',
    'package-lock.json',
  ].map((file) => JSON.parse(project.read(file)));
  expect(packages['']).toEqual(expect.objectContaining({ dependencies, devDependencies }));
  expect('node_modules/kysely' in packages).toBe(parts.includes('database'));

  await Promise.all(['lint', 'knip'].map((script) => project.npm(script)));
  await succeed(project.root, ['npm', 'test']);
  const { status, headers } = await (await startServer(project.root)).get('/');
  expect([status, headers['content-type'].split(';')[0]]).toEqual([
    200,
    parts.includes('views') ? 'text/html' : 'application/json',
  ]);
});
