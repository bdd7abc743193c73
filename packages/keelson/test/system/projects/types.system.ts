// What the build does with handlers' types.

import { expect, jest, test } from '@jest/globals';
import { run, startServer, succeed } from '../../kernel/support/processes.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(1_200_000);

const BARE = ['auth', 'database', 'docker', 'example', 'openapi', 'views'];
const AS_RELEASED = { 'config/global.yaml': 'app:\n  name: Shop\n' };

const routesWith = (declarations: string, statement: string) => ({
  'app/routes.ts': `import { CustomRulesAggregator, FlexibleSignatureRule, MakeDtoRule, type Router } from '#kernel';
${declarations}
export function routes(router: Router): void {
  router.setStrategy(new CustomRulesAggregator([FlexibleSignatureRule, MakeDtoRule]));
  ${statement};
}
`,
});

const PROFILE = routesWith(
  `const user = { id: 1, email: 'ада@example.com 😀', passwordHash: 'secret' };
/** Größe 😀 */ class Profile { invoke(): { id: number } { return user; } }`,
  `router.get('/a', Profile); /* 😀 */ router.get('/b', (): { email: string } => user)`,
);

test('a type that JSON cannot carry fails the build only under replies.declaredFieldsOnly', async () => {
  const project = await newProject(BARE);
  project.write(
    routesWith(
      'class Report { invoke(): { rows: { total: Promise<number> }[] } { return { rows: [] }; } }',
      "router.get('/', Report)",
    ),
  );
  expect(await project.attempt('build')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(
      'app/routes.ts:2: Report.invoke() returns a type that JSON cannot carry: "rows.*.total" is a Promise<number>.',
    ),
  });
  expect((await project.attempt('cli', 'routes')).code).toBe(1);

  project.write(AS_RELEASED);
  expect(await project.attempt('build')).toMatchObject({ code: 0, stderr: '' });
  expect((await (await startServer(project.root)).get('/')).json).toEqual({ rows: [] });
});

test("a closure's DTO is warned of, and refused under app.strict", async () => {
  const project = await newProject(BARE);
  project.write(
    routesWith(
      "import { IsEmail } from 'class-validator'; class UserDto { @IsEmail() email!: string; }",
      "router.post('/', (userDto: UserDto) => userDto)",
    ),
  );
  const message = 'app/routes.ts:5: closure() gets "userDto" unvalidated';
  expect(await project.attempt('build')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`error (app.strict): ${message}`),
  });
  project.write(AS_RELEASED);
  expect(await project.attempt('build')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining(`warning: ${message}`),
  });
});

test('a build without types does not start while replies depend on them', async () => {
  const project = await newProject(BARE);
  project.write(PROFILE);
  await succeed(project.root, ['node', 'node_modules/typescript/bin/tsc']);
  expect(await run(project.root, ['node', 'dist/app/main.js'], { PORT: '0' })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Build with "npm run build", not with tsc alone.'),
  });

  project.edit('tsconfig.json', '"sourceMap": true', '"sourceMap": false');
  expect(await project.attempt('build')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Turn on "sourceMap"'),
  });

  project.write(AS_RELEASED);
  await succeed(project.root, ['node', 'node_modules/typescript/bin/tsc']);
  expect((await (await startServer(project.root)).get('/a')).json.passwordHash).toBe('secret');
});

test('types are found however a source is saved, and whatever the compiler does with comments', async () => {
  const project = await newProject(BARE);
  project.write({ 'app/routes.ts': `\uFEFF${PROFILE['app/routes.ts'].replaceAll('\n', '\r\n')}` });
  project.edit(
    'tsconfig.json',
    '"sourceMap": true',
    '"inlineSourceMap": true, "removeComments": true',
  );
  await project.npm('build');
  const server = await startServer(project.root);
  expect([(await server.get('/a')).json, (await server.get('/b')).json]).toEqual([
    { id: 1 },
    { email: 'ада@example.com 😀' },
  ]);
});
