import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { run } from '../kernel/support/processes.js';
import { scratchFolder } from '../kernel/support/scratch.js';

test("the linter lets the kernel's imports go only down", async () => {
  const forbidden = {
    'values/up.ts': "export { x } from '../http/x.js';",
    'config/beside.ts': "export type { X } from '../errors/x.js';",
    'config/formats/later.ts': "await import('../../startup/x.js');",
    'unknown/down.ts': "export * from '../values/x.js';",
    'startup/outside.ts': "import '../../../../app/routes.js';",
    'parts/database/up.ts': "import '../jobs/x.js';",
    'parts/jobs/round.ts': "import 'keelson/database';",
    'startup/part.ts': "import '../parts/database/x.js';",
    'startup/round.ts': "import 'keelson';",
  };
  const allowed = {
    'parts/jobs/fine.ts': "import '../database/x.js';\nimport '../../index.js';",
    'http/deep/fine.ts': "import '../x.js';\nimport '../../values/x.js';\nimport 'express';",
  };
  const settings = [
    '.oxlintrc.json',
    'packages/keelson/.oxlintrc.json',
    'packages/keelson/floors.js',
  ];
  const root = scratchFolder({
    'package.json': '{ "type": "module" }',
    ...Object.fromEntries(settings.map((file) => [file, readFileSync(projectPath(file))])),
    ...Object.fromEntries(
      Object.entries({ ...forbidden, ...allowed }).map(([file, text]) => [
        `packages/keelson/src/${file}`,
        text,
      ]),
    ),
  });
  symlinkSync(projectPath('node_modules'), join(root, 'node_modules'), 'junction');

  const { stdout } = await run(root, [
    'node',
    'node_modules/.bin/oxlint',
    '--format',
    'unix',
    'packages',
  ]);
  const blamed = [...stdout.matchAll(/^packages\/keelson\/src\/(\S+?):.*floors/gm)].map(
    ([, file]) => file,
  );
  expect(blamed.sort()).toEqual(Object.keys(forbidden).sort());
});
