import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { run, startServer } from '../../kernel/support/processes.js';
import { emptyPostgres } from '../support/postgres.js';
import { newProject } from '../support/projects.js';
import { oldProject, releasedProject, VERSIONS } from '../support/release.js';
import { commit, upgrade } from '../support/upgrades.js';

jest.setTimeout(1_200_000);

const EXPORT =
  /^export (?:abstract |async )?(class|function|const|interface|type|enum)\*? (?:\{ )?(\w+)/gm;

const sourcesIn = (root: string, ...folders: string[]) =>
  folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => ({
        file: `${folder}/${file}`,
        text: readFileSync(join(root, folder, file), 'utf8'),
      })),
  );

/** A test that imports every name of a release from its path. One that is missing fails to compile or to link. */
function programUsingAllOf(release: string, kernelIndex: string) {
  const modules = sourcesIn(release, 'app/src', 'app/wiring', 'test/support').map(
    ({ file, text }) => {
      const names = [...text.matchAll(EXPORT)].map(([, kind, name]) =>
        /interface|type/.test(kind) ? `type ${name}` : name,
      );
      const passedOn = /^export \{ (\w+) \} from/m.exec(text)?.[1] ?? [];
      return `export { ${[...new Set(names.concat(passedOn))].join()} } from '../../${file.replace(/ts$/, 'js')}';`;
    },
  );
  expect(modules.length).toBeGreaterThan(100);
  modules.push(
    readFileSync(join(release, kernelIndex), 'utf8')
      .replace(/^import .*/m, '')
      .replace(/from '\.[^']+'/g, "from '#kernel'"),
  );
  return {
    ...Object.fromEntries(modules.map((text, index) => [`test/exports/${index}.ts`, text])),
    'test/exports/all.test.ts': `import { expect, test } from '@jest/globals';
      ${modules.map((_, index) => `import * as m${index} from './${index}.js';`).join('\n')}
      test('every name has a value', () => {
        const modules: object[] = [${modules.map((_, index) => `m${index}`).join()}];
        expect(modules.flatMap(Object.values)).not.toContain(undefined);
      });`,
  };
}

async function testsOf(root: string, ...patterns: string[]) {
  const { code, stdout, stderr } = await run(root, ['npm', 'test', '--', ...patterns]);
  return { code, output: stdout + stderr };
}
const PASSED = {
  code: 0,
  output: expect.stringMatching(/PASS test\/exports\/all.*Tests: +\d{2,} passed/s),
};

test("the wiring and tests of a 0.1.0 project compile and pass on today's code, with every export in its place", async () => {
  const [release, project] = await Promise.all([releasedProject('0.1.0'), newProject()]);
  rmSync(join(project.root, 'test/src'), { recursive: true });
  const own = [
    'test/src',
    'config/global.yaml',
    ...['dependencies', 'middleware', 'routes'].flatMap((name) => [
      `app/${name}.ts`,
      `test/${name}.test.ts`,
    ]),
  ];
  for (const path of own)
    cpSync(join(release, path), join(project.root, path), { recursive: true });
  project.write(programUsingAllOf(release, 'app/kernel/index.ts'));
  // Hashing would take half of the time. The hasher's own test still has the real cost.
  project.edit(
    'app/wiring/accounts.ts',
    '.to(ScryptPasswordHasher)',
    '.toConstantValue(new ScryptPasswordHasher({ N: 1024, r: 8, p: 1 }))',
  );
  expect(await testsOf(project.root)).toEqual(PASSED);
});

test('a program that imports every name of 0.2.0 is upgraded, and passes the tests of 0.2.0', async () => {
  const [release, project] = await Promise.all([releasedProject('0.2.0'), oldProject('0.2.0')]);
  cpSync(join(release, 'test/src'), join(project.root, 'test/released'), { recursive: true });
  // The label url_scheme was missing, which docs/upgrading.md lists among the corrected results.
  project.edit(
    'test/released/infrastructure/telemetry/metrics.test.ts',
    '`${labels} ${count}`',
    '`${labels.replace(/,url_scheme="http"/, \'\')} ${count}`',
  );
  project.write({
    ...programUsingAllOf(release, 'node_modules/keelson/src/index.ts'),
    'test/exports/augmented.ts': `import type { NewJob } from '../../app/src/application/jobs/job-queue.js';
      declare module '../../app/src/application/jobs/job-queue.js' {
        interface NewJob { tenant?: string }
      }
      export const tenantOf = ({ name, tenant }: NewJob) => tenant ?? name;`,
  });
  expect(await upgrade(await commit(project))).toMatchObject({ code: 0, stderr: '' });
  // A test that is today's, word for word, has run with `npm test`.
  const today = new Set(sourcesIn(projectPath(), 'test/src').map(({ text }) => text));
  const different = sourcesIn(project.root, 'test/released')
    .filter(({ text }) => process.env.WHOLE_SUITES || !today.has(text))
    .map(({ file }) => file);
  expect(await testsOf(project.root, 'test/exports', ...different)).toEqual(PASSED);

  // The re-exports keep to the layers.
  const lint = ['node_modules/.bin/oxlint', '--deny-warnings', 'app'];
  expect(await run(project.root, lint)).toMatchObject({ code: 0 });
  for (const DATABASE_URL of [undefined, await emptyPostgres()]) {
    const server = await startServer(project.root, { DATABASE_URL });
    expect((await server.get('/customers')).text).toContain('<h1>Customers</h1>');
  }
});

test.each(VERSIONS)('no migration of %s has been edited', async (version) => {
  /** A migration that has moved into the package imports from another place. */
  const migrationsIn = (root: string, ...folders: string[]) =>
    Object.fromEntries(
      sourcesIn(root, ...folders)
        .filter(({ text }) => text.includes(' extends Migration '))
        .map(({ file, text }) => [basename(file), text.replace(/ from '\..*/g, '')]),
    );
  const released = migrationsIn(await releasedProject(version), 'app/src');
  expect(Object.keys(released)).toHaveLength({ '0.1.0': 2, '0.2.0': 6 }[version]);
  expect(migrationsIn(projectPath(), 'app/src', 'packages/keelson/src')).toMatchObject(released);
});
