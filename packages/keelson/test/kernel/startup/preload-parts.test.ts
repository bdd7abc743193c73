import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { run, succeed } from '../support/processes.js';
import { kernelProject } from '../support/scratch.js';

const LISTED = readFileSync(projectPath('dist/.imports'), 'utf8');

test("the build lists the package's modules that the project imports, and require() can load each", async () => {
  expect(LISTED.split('\n')).toEqual(expect.arrayContaining(['keelson/database', 'keelson/twig']));
  const script = `require('keelson'); console.log(process.argv[1].split('\\n').map(require).length)`;
  const loaded = await succeed(projectPath(), ['node', '-e', script, LISTED]);
  expect(Number(loaded)).toBe(LISTED.split('\n').length);
});

test.each(['keelson/resources/application', 'keelson/gone'])(
  "with %s listed, a part's error leads to its source",
  async (listed) => {
    const dependencies = "(await import('keelson/resources/application')).sum(['none']);";
    const folder = kernelProject({ dependencies }, { 'dist/.imports': listed });
    const { stderr } = await run(folder, ['node', 'dist/app/main.js']);
    expect(stderr).toMatch(
      /"none" is not a decimal.*\n.*src\/parts\/resources\/application\/amounts\.ts:\d+/,
    );
  },
);
