import { readdirSync, readFileSync } from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { run, startServer } from '../../kernel/support/processes.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(1_200_000);

test('the console never runs a stale build, and the profiler names hot functions', async () => {
  const project = await newProject(['database']);
  expect(await project.npm('cli', 'run', 'hello', 'world')).toBe('Hello, world\n');
  project.write({ 'app/routes.ts': project.read('app/routes.ts').replace('Hello,', 'Ahoy,') });
  expect(await project.attempt('cli', 'run', 'hello', 'world')).toMatchObject({
    stdout: 'Ahoy, world\n',
    stderr: expect.stringContaining('Environment: development'),
  });

  const { stdout } = await run(
    project.root,
    ['node', 'node_modules/.bin/keelson', 'profile', '--path', '/hello/x', '--seconds', '1'],
    { PORT: '0', HOST: '127.0.0.1' },
  );
  expect(stdout).toMatch(/\d%\s+\d+ ms {2}\S/);
  expect(
    JSON.parse(project.read(/Wrote (\S+\.cpuprofile)/.exec(stdout)![1])).samples.length,
  ).toBeGreaterThan(0);
});

test('the linter holds each layer to its imports, and forbids cycles', async () => {
  const project = await newProject();
  const forbidden = {
    'app/src/domain/a.ts': "export type { Request } from 'express';",
    'app/src/domain/b.ts': "export { SystemClock } from '../infrastructure/system-clock.js';",
    'app/src/domain/c.ts': "export { Logger } from '#kernel';",
    'app/src/application/a.ts': "export { Router } from '#kernel';",
    'app/src/application/b.ts': "export { sql } from 'kysely';",
    'app/src/http/a.ts': "export { SystemClock } from '../infrastructure/system-clock.js';",
    'app/src/console/a.ts': "export { SystemClock } from '../infrastructure/system-clock.js';",
    'app/src/domain/d.ts': "export { Transactions } from 'keelson/database/application';",
    'app/src/application/c.ts': "export { Database } from 'keelson/database';",
    'app/src/application/d.ts': "export { SwaggerUi } from 'keelson/openapi/http';",
    'app/src/application/e.ts':
      "export { Database } from '../infrastructure/database/database.js';",
    'app/src/application/f.ts': "export { PagingDto } from '../http/paging-dto.js';",
    'app/src/application/g/h.ts': "export { bindViews } from '../../../wiring/views.js';",
    'app/src/http/b.ts': "export { Database } from 'keelson/database';",
    'app/src/console/b.ts': "export { PoolGauges } from 'keelson/telemetry/queries';",
    'app/src/infrastructure/a.ts': "export { MigrateCommand } from 'keelson/database/console';",
    'app/src/domain/x.ts': "export { y } from './y.js'; export const x = 1;",
    'app/src/domain/y.ts': "export { x } from './x.js'; export const y = 1;",
  };
  project.write(forbidden);
  const { code, stdout } = await run(project.root, [
    'node_modules/.bin/oxlint',
    '--format',
    'unix',
  ]);
  const blamed = new Set(
    [...stdout.matchAll(/^(\S+?):.*(?:no-restricted-imports|no-cycle)/gm)].map(([, file]) => file),
  );
  expect([code, [...blamed].sort()]).toEqual([1, Object.keys(forbidden).sort()]);
});

test("the linter allows spreading a DTO, and Kysely's way of building a condition", async () => {
  const project = await newProject(['auth', 'views', 'openapi', 'docker']);
  project.write({
    'app/habits.ts': `import type { CustomerDto } from './src/http/customers/customer-dto.js';
      import type { Database } from './src/infrastructure/database/database.js';
      export const widen = (dto: CustomerDto): object => ({ ...dto, id: 1 });
      export const find = ({ query }: Database): unknown =>
        query.selectFrom('customers').where(({ and, eb }) => and([eb('id', '>', 1)]));`,
  });
  const lint = ['node_modules/.bin/oxlint', '--type-aware', '--deny-warnings', 'app/habits.ts'];
  expect(await run(project.root, lint)).toMatchObject({ code: 0 });
});

test('a clone with autocrlf has the line ends that the lint expects', async () => {
  const project = await newProject(['database', 'views']);
  await project.git('init');
  await project.git('add', 'app', '.gitattributes');
  await project.git('commit', '-m', 'Start');
  await project.git('clone', '--config', 'core.autocrlf=true', '.', 'clone');
  expect(project.read('clone/app/routes.ts')).toBe(project.read('app/routes.ts'));
});

const examplesIn = (file: string) =>
  [...readFileSync(projectPath(file), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(
    ([, code]) => code,
  );

test('the examples in the docs compile', async () => {
  const project = await newProject([], ['audit', 'organisations', 'sso', 'telemetry']);
  const pages = [
    'README.md',
    ...readdirSync(projectPath('docs'))
      .filter(
        (file) =>
          file.endsWith('.md') && !['guide.md', 'invoicing.md', 'express.md'].includes(file),
      )
      .map((file) => `docs/${file}`),
  ];
  // Each example is a module of its own, placed as a file in app/ or test/ would be.
  const modules = pages.flatMap((page) =>
    // One that names its file is a step of a guide, which has a test of its own.
    examplesIn(page)
      .filter((code) => !(page === 'docs/organisations.md' && code.startsWith('// app/')))
      .map((code, index) => [
        page === 'docs/testing.md' || code.includes('./support/')
          ? `test/manual-${page.replace(/\W/g, '-')}-${index}.test.ts`
          : `app/${page.replace(/\W/g, '-')}-${index}.ts`,
        code,
      ]),
  );
  expect(modules.length).toBeGreaterThan(30);
  project.write(Object.fromEntries(modules));
  expect(await project.attempt('build')).toMatchObject({ code: 0, stderr: '' });
  expect((await project.attempt('test', 'manual')).stderr).toMatch(/Tests: +5 passed, 5 total/);
});

test('the whole form of the manual refuses, comes back, and is taken', async () => {
  const project = await newProject(['database', 'openapi', 'docker']);
  const page = readFileSync(projectPath('docs/views.md'), 'utf8');
  project.write({
    'app/feedback.ts': examplesIn('docs/views.md').find((code) => code.includes('feedbackPages'))!,
    'templates/feedback.twig': /^```twig\n(.*?)^```/ms.exec(page)![1],
  });
  project.edit('app/routes.ts', /^/, "import { feedbackPages } from './feedback.js';\n");
  project.edit('app/routes.ts', /\}\n$/, 'feedbackPages(router); }');
  await project.npm('build');
  const server = await startServer(project.root);

  expect((await server.get('/feedback')).text).toContain('<textarea id="message"');
  expect(
    await server.post('/feedback', { form: { message: ' ', email: '<a', isUrgent: 'on' } }),
  ).toMatchObject({
    status: 422,
    text: expect.stringMatching(
      /message should not be empty.*value="&lt;a".*must be an email.* checked>/s,
    ),
  });
  expect((await server.post('/feedback', { form: { message: 'Hi', email: '' } })).status).toBe(303);
});
