import { npm } from '../tools/project/programs.js';
import { Refusal } from '../tools/project/command-line.js';
import { Project } from '../tools/project/project.js';
import { Samples } from './samples.js';

const FILES = 60;

/** It notes what its worker has used so far. */
const TEST = `import { appendFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { startApp } from '../support/start-app.js';

test('starts', async () => {
  expect((await (await startApp()).get('/health/live')).status).toBe(200);
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  appendFileSync('usage.txt', \`\${process.pid} \${userCPUTime + systemCPUTime} \${maxRSS}\\n\`);
});
`;

/**
 * Prints what a test file costs that only starts the application, and how large a worker gets.
 * @param {import('./server-process.js').Contestant} contestant
 * @param {import('./rounds.js').Options} options
 */
export async function testFiles({ name, cwd }, { rounds }) {
  const project = new Project(cwd);
  for (let index = 0; index < FILES; index++) project.write(`test/light/${index}.test.ts`, TEST);

  const samples = new Samples();
  for (let round = 0; round < rounds; round++) {
    project.write('usage.txt', '');
    const { ok, output } = await npm(cwd, ['test', '--', 'test/light']);
    if (!ok) throw new Refusal(output);
    const lines = project.read('usage.txt').trim().split('\n');
    // A worker's last line replaces its earlier ones.
    const workers = [
      ...new Map(
        lines
          .map((line) => line.split(' ').map(Number))
          .map(([pid, cpu = 0, memory = 0]) => [pid, { cpu, memory }]),
      ).values(),
    ];
    const microseconds = workers.reduce((sum, { cpu }) => sum + cpu, 0);
    samples.add(name, 'CPU ms for a file', microseconds / 1000 / FILES);
    samples.add(
      name,
      'Largest worker, MB',
      Math.max(...workers.map(({ memory }) => memory)) / 1024,
    );
  }
  console.log(samples.table(`${FILES} test files`));
}
