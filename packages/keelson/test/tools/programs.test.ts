import { expect, test } from '@jest/globals';
import { tool } from '../system/support/projects.js';

const { runProgram } = await tool('project/programs.js');

test.each([
  ['process.kill(process.pid, "SIGINT"); setInterval(() => {}, 1000)', true],
  ['process.exit(1)', false],
])('tells a program that was stopped from one that failed: %s', async (script, wasStopped) => {
  expect(await runProgram('.', [process.execPath, '-e', script])).toEqual({
    ok: false,
    output: '',
    wasStopped,
  });
});
