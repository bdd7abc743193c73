import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { scratchFolder } from '../kernel/support/scratch.js';
import { tool } from '../system/support/projects.js';

const { mergeFile } = await tool('merge/merge-file.js');
const { mergeSyntax } = await tool('merge/merge-syntax.js');
const { mergeProject } = await tool('merge/merge-project.js');
const { Project } = await tool('project/project.js');

const merge = (file: string, before: string, yours: string, after: string) =>
  mergeFile(file, { before, yours, after }, async (text: string) => text);
const routes = (...lines: string[]) => `export function routes(r) {\n${lines.join('\n')}\n}\n`;
const tight = (text: string) => text.replace(/\s|,(?=\s*[\]})])/g, '');

test.each([
  [
    'a guard beside a new route',
    ['api(r);'],
    ['api(r); // ours', 'cars(r);'],
    ['api(r, { change: [User] });'],
    ['api(r, { change: [User] }); // ours', 'cars(r);'],
  ],
  [
    'guards from both sides',
    ['api(r);'],
    ['api(r, { change: [Mine], read: [Mine] });'],
    ['api(r, { change: [User], remove: [role("admin")] });'],
    ['api(r, { change: [User, Mine], remove: [role("admin")], read: [Mine] });'],
  ],
  [
    'a new line with its comment, and a line that the team deleted',
    ['a(r);', 'b(r);'],
    ['a(r);', 'mine(r);'],
    ['a(r);', '// Why', 'c(r);', 'b(r);'],
    ['a(r);', '// Why', 'c(r);', 'mine(r);'],
  ],
  ['an empty function', [], ['mine(r);'], ['a(r);', 'b(r);'], ['a(r);', 'b(r);', 'mine(r);']],
  [
    'a line that Keelson drops',
    ['a(r);', 'b(r);'],
    ['a(r);', 'b(r);', 'c(r);'],
    ['a(r);'],
    ['a(r);', 'c(r);'],
  ],
])('wiring merges by its syntax: %s', async (_, before, yours, after, merged) => {
  const result = await merge(
    'app/routes.ts',
    routes(...before),
    routes(...yours),
    routes(...after),
  );
  expect([result.hasConflict, tight(result.text)]).toEqual([false, tight(routes(...merged))]);
});

test.each([
  ['a call that the team has wrapped', ['api(r);'], ['if (on) api(r);'], ['api(r, User);']],
  ['one argument, set twice', ['api(r);'], ['api(r, Mine);'], ['api(r, User);']],
  ['a changed line that Keelson drops', ['a(r);'], ['a(r, Mine);'], []],
  ['a comment inside what Keelson drops', ['a(r);'], ['a(/* ours */ r);'], []],
  ['a file that does not parse', ['a(r);'], ['a(r;'], ['a(r, User);']],
])('wiring conflicts: %s', async (_, before, yours, after) => {
  const result = await merge(
    'app/routes.ts',
    routes(...before),
    routes(...yours),
    routes(...after),
  );
  expect(result).toEqual({ hasConflict: true, text: expect.stringContaining('<<<<<<< yours') });
});

test('an import that both sides add in different places stands once', async () => {
  const [a, b, guard] = ['A', 'B', 'Guard'].map(
    (name) => `import { ${name} } from './${name}.js';\n`,
  );
  expect((await merge('app/routes.ts', a + b, a + b + guard, guard + a + b)).text).toBe(
    a + b + guard,
  );
});

test('whatever both sides add to wiring, all of it is there, in the order of each side', () => {
  const additions = (name: string) =>
    fc
      .array(fc.nat(2), { minLength: 4, maxLength: 4 })
      .map((counts) =>
        counts.flatMap((count, place) => [
          ...Array.from({ length: count }, (_, index) => `${name}${place}${index}`),
          ...(place < 3 ? [`old${place}`] : []),
        ]),
      );
  const shapes = [
    (names: string[]) => routes(...names.map((name) => `${name}(r); // note`)),
    (names: string[]) => routes(...names.map((name) => `r.use(${name}())`)),
    (names: string[]) => routes(`api(r, { change: [${names.join()}] });`),
    (names: string[]) =>
      `export const schema = define({\n${names.map((name) => `${name}: {}, // note\n`).join('')}});`,
    (names: string[]) => `import { ${names.join()} } from 'x';`,
  ];
  fc.assert(
    fc.property(
      additions('own'),
      additions('new'),
      fc.constantFrom(...shapes),
      (yours, after, shape) => {
        const merged: string = mergeSyntax({
          before: shape(['old0', 'old1', 'old2']),
          yours: shape(yours),
          after: shape(after),
        });
        expect(merged.match(/(?:old|own)\d+/g)).toEqual(yours);
        expect(merged.match(/(?:old|new)\d+/g)).toEqual(after);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

const json = (value: object) => `${JSON.stringify(value, undefined, 4)}\n`;

test("package.json merges by key, and keeps the team's versions, removals and indent", async () => {
  const [before, yours, after, merged] = [
    { a: '1', b: '1', c: '1', d: '1' },
    { a: '2', b: '1', d: '2', own: '1' },
    { a: '1', b: '2', c: '2', new: '1' },
    { a: '2', b: '2', d: '2', new: '1', own: '1' },
  ].map((dependencies) => json({ dependencies }));
  expect(await merge('package.json', before, yours, after)).toEqual({
    hasConflict: false,
    text: merged,
  });
});

test('only a key that both sides have set is marked', async () => {
  const [before, yours, after] = [
    { a: '1', b: '1' },
    { a: '2', b: '1' },
    { a: '3', b: '3' },
  ].map(json);
  expect((await merge('package.json', before, yours, after)).text).toBe(
    '{\n<<<<<<< yours\n    "a": "2",\n=======\n    "a": "3",\n>>>>>>> keelson\n    "b": "3"\n}\n',
  );
});

test.each([
  [
    'config/global.yaml',
    'a: 1\n',
    'a: 1\n# Ours\nb: 2\n',
    'a: 1\nc: 3\n',
    'a: 1\n# Ours\nb: 2\nc: 3\n',
  ],
  [
    'config/global.yaml',
    'a: 1\n',
    'db:\n  x: 1\na: 1\n',
    'a: 1\ndb:\n  y: 2\n',
    'db:\n  x: 1\n  y: 2\na: 1\n',
  ],
  ['.gitignore', 'a\n', 'a\nours\n', 'a\nnew\n', 'a\nours\nnew\n'],
  ['README.md', 'Old\n', 'Ours\n', 'New\n', 'Ours\n'],
])('%s takes what both sides add', async (file, before, yours, after, text) => {
  expect(await merge(file, before, yours, after)).toEqual({ hasConflict: false, text });
});

const files = (entries: Record<string, string>) => new Map(Object.entries(entries));

test('a new file follows a folder that has moved, and its imports follow the files', async () => {
  const before = {
    'app/db/a.ts': 'export const a = 1;\n',
    'app/db/b.ts': 'export function b(): void {}\n',
    'app/port.ts': 'export class Port {}\n',
  };
  const root = scratchFolder({
    'app/store/sql/a.ts': before['app/db/a.ts'],
    'app/store/sql/b.ts': before['app/db/b.ts'],
    'app/port.ts': before['app/port.ts'],
  });
  const after = { ...before, 'app/db/c.ts': 'import "./a.js";\nimport "../port.js";\n' };
  expect((await mergeProject(new Project(root), files(before), files(after))).files).toEqual(
    files({ 'app/store/sql/c.ts': 'import "./a.js";\nimport "../../port.js";\n' }),
  );
});

test("a file keeps its byte-order mark and CRLF, a deleted one stays deleted, and the team's own is not overwritten", async () => {
  const root = scratchFolder({
    'a.txt': '\ufeffours\r\n1\r\n2\r\n',
    'c.txt': 'ours\n',
    'd.txt': 'edited\n',
  });
  const changes = await mergeProject(
    new Project(root),
    files({ 'a.txt': '1\n2\n', 'b.txt': 'old\n', 'd.txt': 'old\n' }),
    files({ 'a.txt': '1\n2\n3\n', 'b.txt': 'new\n', 'c.txt': 'new\n' }),
  );
  expect(changes.files.get('a.txt')).toBe('\ufeffours\r\n1\r\n2\r\n3\r\n');
  expect(changes.files.has('b.txt')).toBe(false);
  expect(changes.conflicts.sort()).toEqual(['c.txt', 'd.txt']);
});

test("only a release before 0.3.0 has machinery to leave, whatever is in a later one's folders", async () => {
  const { Moves } = await tool('merge/moves.js');
  const { Machinery } = await tool('upgrade/releases/leave-machinery.js');
  const files = { 'app/src/application/database/seeder.ts': 'export class Seeder {}\n' };
  const moves = new Moves(new Project(scratchFolder(files)), new Map(Object.entries(files)));
  expect(
    ['0.1.0', '0.2.0', '0.3.0', '0.10.0'].map(
      (version) => new Machinery(moves, version).files.size,
    ),
  ).toEqual([1, 1, 0, 0]);
});
