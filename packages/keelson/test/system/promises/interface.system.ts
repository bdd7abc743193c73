import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { run } from '../../kernel/support/processes.js';
import { newProject } from '../support/projects.js';
import { releasedProject } from '../support/release.js';

jest.setTimeout(600_000);

const EXPORT = /^export (?:abstract |async )?(?:class|function|const|interface|type|enum) (\w+)/gm;

test("the wiring and tests of a 0.1.0 project compile and pass on today's code, with every export in its place", async () => {
  const [release, project] = await Promise.all([releasedProject(), newProject()]);
  const imports = ['app/src', 'app/wiring', 'test/support'].flatMap((folder) =>
    readdirSync(join(release, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => {
        const names = [...readFileSync(join(release, folder, file), 'utf8').matchAll(EXPORT)].map(
          ([, name]) => name,
        );
        return `import type { ${names.join()} } from '../../${folder}/${file.replace(/ts$/, 'js')}';`;
      }),
  );
  expect(imports.length).toBeGreaterThan(100);
  const kernel = readFileSync(join(release, 'app/kernel/index.ts'), 'utf8')
    .replace(/^import .*/m, '')
    .replace(/from '\.[^']+'/g, "from '#kernel'");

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
  project.write({
    ...Object.fromEntries(imports.map((text, index) => [`test/exports/${index}.ts`, text])),
    'test/exports/kernel.ts': kernel,
  });

  const { code, stdout, stderr } = await run(project.root, ['npm', 'test']);
  expect({ code, output: stdout + stderr }).toEqual({
    code: 0,
    output: expect.stringMatching(/Tests: +\d+ passed/),
  });
});

test('no released migration has been edited', async () => {
  const release = await releasedProject();
  for (const file of ['accounts/create-accounts.ts', 'customers/create-customers.ts']) {
    const [then, now] = [release, projectPath()].map((root) =>
      readFileSync(join(root, 'app/src/infrastructure', file), 'utf8'),
    );
    expect(now).toBe(then);
  }
});
