import { expect, jest, test } from '@jest/globals';
import { startServer, succeed } from '../../kernel/support/processes.js';
import { expectToPass, newProject, tool } from '../support/projects.js';

jest.setTimeout(1_200_000);

const { PARTS } = await tool('parts/parts.js');
const { withNeeds } = await tool('parts/choose-parts.js');
const ALL = Object.keys(PARTS);

/** pg-boss needs OpenTelemetry's API by itself. */
const librariesOf = (part: string): string[] =>
  (PARTS[part].packages ?? []).filter((name) => name !== '@opentelemetry/api');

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
  const candidates = [...new Set(possible.map(String))]
    .map((list) => list.split(',').filter(Boolean))
    .map((parts) => ({ parts, pairs: pairsIn(parts) }));
  const chosen = [ALL, []];
  for (;;) {
    const met = new Set(chosen.flatMap(pairsIn));
    const gains = candidates.map(({ pairs }) => pairs.filter((pair) => !met.has(pair)).length);
    const best = Math.max(...gains);
    if (best === 0) return chosen;
    chosen.push(candidates[gains.indexOf(best)].parts);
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
  expect(
    ALL.filter((part) => librariesOf(part).some((name) => `node_modules/${name}` in packages)),
  ).toEqual(parts.filter((part) => librariesOf(part).length > 0));

  // The project with every part has had its other files checked.
  const whole = absent.length > 0 ? (await newProject([], ALL)).files() : {};
  const edited = files.flatMap(([file, text]) => (text === whole[file] ? [] : file));
  await succeed(project.root, [
    'node_modules/.bin/prettier',
    '--check',
    '--ignore-unknown',
    ...edited,
  ]);
  await succeed(project.root, ['node_modules/.bin/oxlint', '--type-aware', '--deny-warnings']);
  await project.npm('knip');
  await expectToPass(project);
  if (parts.includes('i18n')) await project.npm('cli', 'i18n:check');
  const { status, headers } = await (await startServer(project.root)).get('/');
  expect([status, headers['content-type'].split(';')[0]]).toEqual([
    200,
    parts.includes('views') ? 'text/html' : 'application/json',
  ]);
});
