import { readFileSync } from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import { launch, until } from '../../kernel/support/processes.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(1_200_000);

async function startDev(without: string[] = []) {
  const project = await newProject(without);
  const dev = launch(project.root, ['node', 'node_modules/.bin/keelson', 'dev'], { PORT: '0' });
  const starts = () => [...dev.output.stdout.matchAll(/Listening on (\S+)/g)];
  const shows = (text: string, path = '/') =>
    until(async () => {
      const response = await fetch(`${starts().at(-1)?.[1]}${path}`).catch(() => undefined);
      return (await response?.text().catch(() => ''))?.includes(text);
    });
  return { project, dev, starts, shows };
}

const SEEN_ACTION = `
  import type { Seen } from '../../../seen.js';
  const user = { id: 1, name: 'Ada', passwordHash: 'secret' };
  export class HomeAction {
    invoke(): Seen {
      return user;
    }
  }`;

test('the dev loop follows code, types and config, shows compile errors, and leaves no process', async () => {
  const { project, dev, shows } = await startDev();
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

test('the dev loop serves on while generators, the console, tests and builds run beside it', async () => {
  const { project, dev, starts, shows } = await startDev(['auth', 'openapi', 'docker']);
  await shows('development');
  await Promise.all([
    project.npm('cli', 'routes'),
    project.npm('test', 'test/routes.test.ts'),
    project.npm('build'),
  ]);
  expect(starts()).toHaveLength(1);

  const [clash] = await Promise.all([
    project.attempt('generate', 'action', 'customers'),
    project.npm('generate', 'resource', 'car'),
    project.npm('generate', 'resource', 'boat'),
    project.npm('cli', 'check'),
  ]);
  expect([clash.code, clash.stderr]).toEqual([1, expect.stringContaining('Nothing was written')]);
  await shows('"items":[]', '/api/cars');
  await shows('"items":[]', '/api/boats');
  expect(dev.output.stdout + dev.output.stderr).not.toMatch(/does not compile|has stopped|Error/);
});

test.each(['serves', 'compiles'])(
  'Ctrl-C while the dev loop %s ends it quietly',
  async (moment) => {
    const project = await newProject();
    // A terminal signals the whole process group, the compiler included.
    const command = ['setsid', 'node', 'node_modules/.bin/keelson', 'dev'];
    const { child, output, ended } = launch(project.root, command, { PORT: '0' });
    const children = () => readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8');
    await until(() => (moment === 'serves' ? output.stdout.includes('Listening') : children()));
    process.kill(-child.pid!, 'SIGINT');

    const { code, stdout, stderr } = await ended;
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout).not.toMatch(/error|does not compile/i);
  },
);

test('a build that was killed leaves no lock in the way', async () => {
  const project = await newProject(['database', 'views', 'openapi', 'docker']);
  const hold = `
    const { underBuildLock } = await import('./node_modules/keelson/tools/build/build-lock.js');
    await underBuildLock('.', () => new Promise(() => setInterval(() => console.log('held'), 50)));`;
  const holder = launch(project.root, ['node', '--input-type=module', '-e', hold]);
  await until(() => holder.output.stdout);

  const build = launch(project.root, ['node', 'node_modules/.bin/keelson', 'build']);
  await until(() => build.output.stderr.includes('Waiting for another build'));
  holder.child.kill('SIGKILL');
  expect((await build.ended).code).toBe(0);
});

test('a migration that is generated under the dev loop waits until it is filled in, and a later edit is reported', async () => {
  const { project, dev, shows } = await startDev(['auth', 'example', 'openapi', 'docker']);
  const logs = (text: RegExp) => until(() => text.test(dev.output.stdout + dev.output.stderr));
  const file = 'app/src/infrastructure/migrations/create-notes.ts';
  await shows('development');

  await project.npm('generate', 'migration', 'create-notes');
  await logs(/create_notes is a draft/);
  project.edit(
    file,
    /\/\/ await .*addColumn.*/,
    "await db.schema.createTable('notes').addColumn('text', 'text').execute();",
  );
  await logs(/Applied the migration \d+_create_notes/);
  project.edit(file, "addColumn('text'", "addColumn('body'");
  await logs(/create_notes was edited after it was applied/);

  expect(await project.npm('cli', 'migrate', 'fresh', '--yes')).toMatch(
    /^Applied \d+_create_keelson_idempotency_keys\nApplied \d+_create_keelson_rate_limits\nApplied \d+_create_notes\n$/,
  );
  await shows('development');
});
