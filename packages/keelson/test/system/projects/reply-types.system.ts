import { isDeepStrictEqual } from 'node:util';
import { expect, jest, test } from '@jest/globals';
import { startServer } from '../../kernel/support/processes.js';
import { newProject } from '../support/projects.js';
import { Composer, PRELUDE, type Sample } from './reply-types/compose.js';

jest.setTimeout(1_200_000);

const SEED = Number(process.env.TYPES_SEED ?? 1);
const COUNT = Number(process.env.TYPES_COUNT ?? 400);
const BARE = ['auth', 'database', 'docker', 'example', 'openapi', 'views'];
const settings = (strict: boolean, declaredFieldsOnly = true) => ({
  'config/global.yaml': JSON.stringify({ app: { strict }, replies: { declaredFieldsOnly } }),
});

/** The ways to declare that a handler returns `load()`, which is of the type `T`. */
const HANDLERS = [
  'class H { invoke(): T { return load(); } }',
  'class H { async invoke(): Promise<T | Response> { return load(); } }',
  'class H { invoke(): Reply<T, 201> { return json<Reply<T, 201>>(load(), { status: 201 }); } }',
  'class H { invoke(): Reply<T> | Reply { return json(load()); } }',
  "class H { invoke() { return Date.now() ? json(load()) : redirect('/'); } }",
  'class H { async invoke() { const reply = json(load()); return await reply; } }',
  'class H { invoke() { return Promise.resolve().then(() => this.send()); } send() { return json(load()); } }',
  'class H { invoke(): T; invoke(page: 1): T; invoke(): unknown { return load(); } }',
  'function H(): T; function H(page: 1): T; function H(): any { return load(); }',
  'const H: () => T = (): any => load();',
  'abstract class Base<Item> { abstract item: () => Item; invoke(): Item { return this.item(); } } class H extends Base<T> { item = load; }',
];

const routesOf = (declarations: string[], blocks: string[]) => ({
  'app/routes.ts': `import { CustomRulesAggregator, FlexibleSignatureRule, json, redirect, type Reply, type Router } from '#kernel';
    ${declarations.join('\n')}
    export function routes(router: Router): void {
      router.setStrategy(new CustomRulesAggregator([FlexibleSignatureRule]));
      ${blocks.map((block, index) => `{ ${block} router.get('/${index}', H); }`).join('\n')}
    }`,
});

test('a reply has every field that its type declares, and no other', async () => {
  const composer = new Composer(SEED);
  const cases = Array.from({ length: COUNT }, (): [Sample, string] => {
    const inner = composer.any(composer.pick([1, 2, 3, 4]));
    // Text by itself is not sent as JSON.
    const sample = typeof inner.expected === 'string' ? composer.object(1) : inner;
    return [sample, composer.pick(HANDLERS)];
  });
  const blocks = cases.map(
    ([{ type, value }, handler]) =>
      `type T = ${type}; const load = (): T => (${value}); ${handler}`,
  );
  const project = await newProject(BARE);
  project.write({ ...routesOf([PRELUDE, ...composer.declarations], blocks), ...settings(false) });
  await project.npm('build');

  const server = await startServer(project.root);
  const wrong: { code: string; expected: string; sent: string }[] = [];
  for (const [index, [{ expected }]] of cases.entries()) {
    const { text } = await server.get(`/${index}`);
    if (!isDeepStrictEqual(JSON.parse(text), expected))
      wrong.push({ code: blocks[index], expected: JSON.stringify(expected), sent: text });
  }
  // The shortest are the easiest to read.
  expect(wrong.sort((a, b) => a.code.length - b.code.length).slice(0, 5)).toEqual([]);
});

const USER = `interface UserJson { id: number; email: string }
  class Account { id = 1; email = 'a'; hash = 'secret'; toJSON() { return { id: this.id, hash: this.hash }; } }
  class Renaming { id = 1; hash = 'secret'; toJSON() { return { id: this.id, password_hash: this.hash }; } }
  class Nesting { id = 1; hash = 'secret'; toJSON() { return { data: { ...this } }; } }
  const user = { id: 1, email: 'a', hash: 'secret' };`;
const returning = (type: string) => `class H { invoke(): ${type} { throw new Error(); } }`;

const DOUBTFUL = [
  ...[
    'UserJson | object',
    'UserJson | Record<string, unknown>',
    '{ email: string } | Record<string, string>',
    '{ items: UserJson[] | unknown[] }',
    '{ data: UserJson } | { data: unknown; page: number }',
    'Reply<UserJson> | Reply<object, 202>',
    "Omit<Renaming, 'hash'>",
    "Omit<Nesting, 'hash'>",
  ].map(returning),
  'class H { invoke(): UserJson; invoke(all: true): typeof user; invoke() { return user; } }',
  'const ok = <T>(value: T) => json(value); class H { invoke() { return ok<UserJson>(user); } }',
  "const wrap = <T>(inner: () => T) => () => inner(); router.get('/a', wrap((): UserJson => user)); const H = () => 1;",
  "const wrap = <F extends () => unknown>(inner: F) => (() => inner()) as F; router.get('/b', wrap((): UserJson => user)); const H = () => 1;",
];
const CLEAR = [
  ...[
    'UserJson | Record<string, never>',
    'UserJson | Record<string, string[]>',
    'UserJson | Record<string, string>',
    'UserJson | unknown[]',
    "{ kind: 'user'; data: UserJson } | { kind: 'other'; data: unknown }",
    'Reply<UserJson> | Reply',
    'Reply<UserJson, 200> | Reply<object, 202>',
    "Omit<Account, 'hash'>",
    'Partial<Account>',
  ].map(returning),
  "const wrap = (inner: () => UserJson) => (): UserJson => inner(); router.get('/c', wrap((): UserJson => user)); const H = () => 1;",
  'const ok = <T>(value: T): Reply<T, 201> => json(value, { status: 201 }); class H { invoke() { return ok<UserJson>(user); } }',
  'class H { invoke() { return Date.now() ? (user as UserJson) : {}; } }',
  'class H { invoke(): { id: number }; invoke(page: 1): { id: number }; invoke() { return user; } }',
];

test('where the build cannot tell, it warns, and stops under app.strict', async () => {
  const project = await newProject(BARE);
  const blocks = [...DOUBTFUL, ...CLEAR];
  const files = routesOf([USER], blocks);
  const lines = files['app/routes.ts'].split('\n');
  const named = (output: string, kind: string) =>
    output
      .split(`${kind}: app/routes.ts:`)
      .slice(1)
      .map((text) => blocks.find((block) => lines[parseInt(text) - 1].includes(block)));

  project.write({ ...files, ...settings(true) });
  const strict = await project.attempt('build');
  expect([strict.code, named(strict.stderr, 'error (app.strict)')]).toEqual([1, DOUBTFUL]);
  project.write(settings(false));
  const lenient = await project.attempt('build');
  expect([lenient.code, named(lenient.stderr, 'warning')]).toEqual([0, DOUBTFUL]);
  project.write({ ...settings(true, false), 'app/more.ts': 'export {};' });
  expect(await project.attempt('build')).toMatchObject({ code: 0, stderr: '' });
});
