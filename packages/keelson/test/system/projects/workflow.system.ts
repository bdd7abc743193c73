import { readdirSync, readFileSync } from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { launch, run, until } from '../../kernel/support/processes.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(600_000);

const SEEN_ACTION = `
  import type { Seen } from '../../../seen.js';
  const user = { id: 1, name: 'Ada', passwordHash: 'secret' };
  export class HomeAction {
    invoke(): Seen {
      return user;
    }
  }`;

test('the dev loop follows code, types and config, shows compile errors, and leaves no process', async () => {
  const project = await newProject();
  const dev = launch(project.root, ['node', 'node_modules/.bin/keelson', 'dev'], { PORT: '0' });
  const shows = (text: string) =>
    until(async () => {
      const url = [...dev.output.stdout.matchAll(/Listening on (\S+)/g)].at(-1)?.[1];
      return (
        url &&
        (
          await fetch(url).then(
            (response) => response.text(),
            () => '',
          )
        ).includes(text)
      );
    });
  const action = 'app/src/http/home/home-action.ts';
  const source = project.read(action);

  await shows('class="badge">development');
  project.write({ [action]: `${source}const broken: number = '';` });
  await until(() => /home-action.ts.*error TS2322/.test(dev.output.stdout));
  project.write({ [action]: source.replace('Your application is running.', 'Edited') });
  await shows('Edited');
  project.write({ 'config/local.ini': 'app.name = Renamed' });
  await shows('Renamed');

  // Only a type changes, in another file than the handler's.
  const seen = (fields: string) => ({ 'app/seen.ts': `export interface Seen { ${fields} }` });
  project.write({ ...seen('id: number'), [action]: SEEN_ACTION });
  await shows('{"id":1}');
  project.write(seen('id: number; name: string'));
  await shows('{"id":1,"name":"Ada"}');
  project.write(seen('id: number; later?: Promise<string>'));
  await until(() => /HomeAction.invoke\(\) returns a type that JSON/.test(dev.output.stderr));
  project.write(seen('name: string'));
  await shows('{"name":"Ada"}');

  dev.child.kill('SIGINT');
  // The output closes only when every process that inherited it has ended.
  expect((await dev.ended).code).toBe(0);
});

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

const examplesIn = (file: string) =>
  [...readFileSync(projectPath(file), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(
    ([, code]) => code,
  );

test('the examples in the docs compile', async () => {
  const project = await newProject();
  const pages = [
    'README.md',
    ...readdirSync(projectPath('docs'))
      .filter((file) => file.endsWith('.md') && !['guide.md', 'express.md'].includes(file))
      .map((file) => `docs/${file}`),
  ];
  // The examples of one page are one module, placed as a file in app/ would be.
  const modules = pages
    .map((page) => [`app/${page.replace(/\W/g, '-')}.ts`, examplesIn(page).join('\n')])
    .filter(([, code]) => code);
  expect(modules.length).toBeGreaterThan(8);
  project.write(Object.fromEntries(modules));
  expect(await project.attempt('build')).toMatchObject({ code: 0, stderr: '' });
});

test('the guide works, step by step', async () => {
  const project = await newProject();
  await project.npm('generate', 'resource', 'car');
  // Each example begins with the name of its file.
  for (const code of examplesIn('docs/guide.md')) {
    const file = /^\/\/ ([\w/.-]+)/.exec(code)![1];
    project.write({ [file]: code });
  }
  for (const [, context, added] of readFileSync(projectPath('docs/guide.md'), 'utf8').matchAll(
    /^```diff\n (.*\n)((?:\+.*\n)+)/gm,
  )) {
    project.write({
      'app/wiring/cars.ts': project
        .read('app/wiring/cars.ts')
        .replace(context, context + added.replace(/^\+/gm, '')),
    });
  }
  await project.npm('lint');
  await project.npm('test', 'cars');
  await project.npm('cli', 'run', 'api', 'cars', '--data', 'name=Rover');
  expect(
    (await project.attempt('cli', 'run', 'api', 'cars', '1', 'copies', '--data', 'name=Rover'))
      .stderr,
  ).toContain('409 Conflict');
});
