// The parts' machinery leaves a project of 0.2.0 for the package.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { startServer } from '../../kernel/support/processes.js';
import { newProject } from '../support/projects.js';
import { oldProject } from '../support/release.js';
import { commit, expectRefusal, upgrade } from '../support/upgrades.js';

jest.setTimeout(1_200_000);

const DATABASE = 'app/src/infrastructure/database';

test.each([
  [[], ['mail', 'sso', 'telemetry']],
  [['database', 'views'], ['telemetry']],
])(
  'a project without %j and with %j becomes what the creator writes today',
  async (without, added) => {
    const project = await commit(
      await oldProject('0.2.0', [`--without=${without.join()}`, `--with=${added.join()}`]),
    );
    expect(await upgrade(project, '--no-install')).toMatchObject({ code: 0, stderr: '' });
    const local = { '.env': '', 'package-lock.json': '' };
    const created = (await newProject(without, added)).files();
    expect({ ...project.files(), ...local }).toEqual({
      ...created,
      ...local,
      // These two sections hold only settings that an upgrade leaves off.
      'config/global.yaml': created['config/global.yaml'].replace(
        /\n(?:jobs|sso):\n(?: .*\n)+/g,
        '',
      ),
    });
  },
);

test("a moved file stays as a re-export wherever the team's code uses it, and nowhere else", async () => {
  const project = await oldProject('0.2.0');
  project.write({
    [`${DATABASE}/ours.ts`]:
      "import { Turns } from './turns.js';\nexport const turns = new Turns();\n",
    'app/passed-on.ts': "export * from './src/infrastructure/jobs/payload.js';\n",
    'app/augmented.ts':
      "declare module './src/application/jobs/job-queue.js' {\n  interface NewJob { tenant?: string }\n}\nexport {};\n",
    'app/later.ts': "await import('./src/infrastructure/telemetry/sdk.js');\n",
    'app/aliased.ts': "export { errorCode } from '#db/error-code.js';\n",
    'scripts/report.mjs': `import '../dist/${DATABASE}/violation.js';\n`,
    'test/ours.test.ts': "import './src/infrastructure/jobs/start-jobs.js';\n",
    'NOTES.md': `We once read ${DATABASE}/values.js.\n`,
  });
  project.edit('test/src/infrastructure/database/database.test.ts', /$/, '// Ours too.\n');
  // The team has moved one of the files, and deleted another.
  project.move(`${DATABASE}/drop-everything.ts`, 'app/src/infrastructure/drop-everything.ts');
  project.move(`${DATABASE}/select-page.ts`, 'app/src/infrastructure/lists/select-page.ts');
  rmSync(join(project.root, 'app/src/infrastructure/telemetry/event-loop-gauges.ts'));
  await commit(project);

  const { code, stdout, stderr } = await upgrade(project, '--no-install');
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toContain(
    `${DATABASE}/turns.ts stays as a re-export, since ${DATABASE}/ours.ts uses it`,
  );
  const created = (await newProject([], ['mail', 'sso', 'telemetry'])).files();
  const more = Object.entries(project.files()).filter(
    ([file]) => !created[file] && /^(?:app|test)\/src/.test(file),
  );
  expect(Object.fromEntries(more)).toEqual({
    'app/src/application/jobs/job-queue.ts': expect.stringMatching(
      /JobQueue,.*type NewJob.* from 'keelson\/jobs\/application'/s,
    ),
    [`${DATABASE}/error-code.ts`]: "export { causesOf, errorCode } from 'keelson/database';\n",
    [`${DATABASE}/ours.ts`]: expect.stringContaining('new Turns()'),
    [`${DATABASE}/turns.ts`]: "export { Turns } from 'keelson/database';\n",
    [`${DATABASE}/violation.ts`]: "export { violationOf } from 'keelson/database';\n",
    'app/src/infrastructure/jobs/payload.ts': "export { encodePayload } from 'keelson/jobs';\n",
    'app/src/infrastructure/lists/select-page.ts':
      "export { selectPage } from 'keelson/database';\n",
    'app/src/infrastructure/telemetry/sdk.ts': "export { Sdk } from 'keelson/telemetry/sdk';\n",
    'test/src/infrastructure/database/database.test.ts': expect.stringContaining('Ours too'),
    'test/src/infrastructure/jobs/start-jobs.ts': expect.stringContaining('class Probe'),
  });
});

test('edits of moved files stop the upgrade, and --force saves them as a patch', async () => {
  const project = await oldProject('0.2.0', []);
  const edited = ['app/src/http/openapi/rule-keywords.ts', `${DATABASE}/turns.ts`];
  project.edit(edited[0], '  isInt:', "  isSku: () => ({ pattern: '^A' }),\n$&");
  project.edit(edited[1], /$/, '// Ours.\n');
  project.edit(`${DATABASE}/database.ts`, /\n/g, '\r\n');
  project.edit(`${DATABASE}/values.ts`, /;$/gm, '');
  await commit(project);
  await expectRefusal(
    project,
    [],
    new RegExp(`:\n  ${edited.join('\n  ')}\nWith --force.*\n.*bind a RuleKeywords`),
  );

  expect(await upgrade(project, '--force', '--no-install')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('bind a RuleKeywords'),
  });
  expect(project.read(edited[0])).toMatch(/^export .* from 'keelson\/openapi\/http';\n$/);
  await project.git('checkout', 'HEAD', '--', ...edited);
  await project.git('apply', '--reverse', 'keelson-0.2.0-edits.patch');
  expect(edited.map(project.read).join()).not.toMatch(/isSku|Ours/);
});

test("the team's own commands, /admin/users and files keep their places, and the upgrade says so", async () => {
  const project = await oldProject('0.2.0', ['--with=jobs']);
  project.edit('app/src/console/accounts/list-users-command.ts', "'user:list'", "'jobs:run'");
  project.edit(
    'app/src/console/customers/seed-command.ts',
    'Added ${added} customers.',
    'Ours: ${added}.',
  );
  project.edit(
    'app/routes.ts',
    /^ {2}customerApi/m,
    "  router.get('/admin/users', () => ours);\n$&",
  );
  project.edit(
    'app/routes.ts',
    /^/,
    "import { ours } from './src/domain/accounts/user-search.js';\n",
  );
  project.write({
    'app/src/domain/accounts/user-search.ts': "export const ours = 'Our page';\n",
    'templates/accounts/admin/list.twig': 'Ours',
  });
  await commit(project);

  const { code, stdout, stderr } = await upgrade(project);
  expect([code, stderr]).toEqual([0, '']);
  for (const note of [
    'db:seed stays yours',
    'jobs:run stays yours, from app/src/console/accounts/list-users-command.ts',
    'If your routes answer /admin/users, as those of app/routes.ts may, they keep it',
    'comes as app/src/domain/accounts/keelson-user-search.ts',
    'comes as templates/accounts/admin/keelson-list.twig',
  ])
    expect(stdout).toContain(note);
  expect(project.read('app/src/http/accounts/pages/user-admin-controller.ts')).toContain(
    "'accounts/admin/keelson-list.twig'",
  );
  expect(await project.npm('cli', 'db:seed', '--count=2')).toBe('Ours: 2.\n');
  expect(await project.npm('cli', 'jobs:run')).toBe('ID  EMAIL  ROLES  NOTES\n');
  const server = await startServer(project.root);
  expect((await server.get('/admin/users')).text).toBe('Our page');
  expect(server.output.stdout).toContain('The routes of /admin/users that UserAdminController');
});
