import { expect, test } from '@jest/globals';
import { Command, type CommandInput, type TestApp } from 'keelson';
import { runJobs } from '../../../../../test/support/run-jobs.js';
import { Probe, startJobs } from './start-jobs.js';

const cliOf =
  (app: TestApp) =>
  async (name: string, { args = [], options = {} }: Partial<CommandInput> = {}) => {
    const lines: string[] = [];
    const command = app.container.getAll(Command).find((each) => each.name === name);
    await command?.run({ args, options, print: (line) => lines.push(line) });
    return lines.join('\n');
  };

/** An application with two failed jobs, which would succeed now. */
async function afterFailures() {
  const probe = new Probe((_, { attempt }) => attempt > 1 || Promise.reject(new Error('Down.')), {
    attempts: 1,
  });
  const app = await startJobs([probe]);
  const ids = [await app.jobs.enqueue(Probe, 'a'), await app.jobs.enqueue(Probe, 'b')];
  // A run ends at its first failure.
  await runJobs(app).catch(() => {});
  await runJobs(app).catch(() => {});

  return { app, ids, cli: cliOf(app) };
}

test('jobs:list shows what has failed, and why', async () => {
  const { app, ids, cli } = await afterFailures();
  await app.jobs.enqueue(Probe);
  expect(await cli('jobs:list')).toMatch(
    /test:probe +failed +1 +Down\.\n.*test:probe +waiting +0$/,
  );
  expect(JSON.parse(await cli('jobs:list', { options: { failed: true, json: true } }))).toEqual(
    ids.map((id) => ({ id, name: 'test:probe', state: 'failed', attempts: 1, error: 'Down.' })),
  );
});

test('jobs:retry and jobs:discard take an id, or --all', async () => {
  const { app, ids, cli } = await afterFailures();
  expect(await cli('jobs:retry', { args: [ids[1]] })).toBe('Queued again: 1');
  expect(await cli('jobs:discard', { options: { all: true } })).toBe('Deleted: 1');
  expect(await runJobs(app)).toEqual(['test:probe']);
  expect(await cli('jobs:list')).toBe('The queue is empty.');
});

test('jobs:retry refuses no choice, and an id that has not failed', async () => {
  const { cli } = await afterFailures();
  await expect(cli('jobs:retry')).rejects.toThrow("Give either a job's id or --all.");
  await expect(cli('jobs:retry', { args: ['7'] })).rejects.toThrow('No failed job has the id "7".');
});

test('jobs:run queues one run of a scheduled job, and of no other', async () => {
  const nightly = new Probe(undefined, { name: 'nightly', schedule: '0 3 29 2 *' });
  const app = await startJobs([nightly, new Probe()]);
  const run = (name: string) => cliOf(app)('jobs:run', { args: [name] });

  expect(await run('nightly')).toMatch(/^Queued nightly\./);
  await expect(run('nightly')).rejects.toThrow('nightly is waiting or running already.');
  await expect(run('test:probe')).rejects.toThrow(
    'No scheduled job is named "test:probe". There are: nightly.',
  );
  expect(await runJobs(app)).toEqual(['nightly']);
});
