import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { JobWorker, LOST_JOB } from 'keelson/jobs';
import { until } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';
import { Probe, startJobs } from './start-jobs.js';

const WORKING = { 'jobs.worker': true, 'jobs.pollSeconds': 0.02, 'http.shutdownSeconds': 0 };
const forever = () => new Promise(() => {});
class Other extends Probe {}

test('scheduled jobs that hang leave a slot for the others', async () => {
  const hanging = new Probe(forever, { schedule: '0 3 29 2 *', allowOverlap: true });
  const other = new Other(undefined, { name: 'other' });
  const app = await startJobs([hanging, other], { config: WORKING });
  for (let count = 0; count < 9; count++) await app.jobs.enqueue(Probe);
  await until(() => hanging.payloads.length >= 4);
  await app.jobs.enqueue(Other);
  await until(() => other.payloads.length === 1);
  expect(hanging.payloads).toHaveLength(4);
});

test('an old backlog is logged once and measured, and jobs that are not due are none', async () => {
  const folder = scratchFolder();
  let release = () => {};
  const probe = new Probe((isFirst) => isFirst && new Promise<void>((end) => (release = end)));
  const app = await startJobs([probe, new Other(undefined, { name: 'other' })], {
    config: {
      ...WORKING,
      'jobs.concurrency': 1,
      'jobs.backlogSeconds': 0.2,
      'log.directory': folder,
    },
  });
  const log = () => readFileSync(`${folder}/app.log`, { encoding: 'utf8', flag: 'a+' });
  await app.jobs.enqueue(Probe, true);
  await until(() => probe.payloads.length === 1);
  await app.jobs.enqueue(Other, 1, { delaySeconds: 3600 });
  await app.jobs.enqueue(Probe, false);

  await until(async () => (await app.queue.backlog())[0].seconds > 1 && log().includes('behind'));
  expect(await app.queue.backlog()).toMatchObject([{ name: 'test:probe', count: 1 }]);
  release();
  await until(() => log().includes('The job test:probe has caught up'));
  expect(log().match(/The job \S+ is behind: \d+ due/g)).toEqual([
    'The job test:probe is behind: 1 due',
  ]);
});

/** Four jobs that a dead worker has left with one try each, and a worker that has not started. */
async function afterCrash(work) {
  const probe = new Probe(work, { attempts: 2 });
  const app = await startJobs([probe], { config: { 'jobs.pollSeconds': 0.02 } });
  for (const number of [1, 2, 3, 4]) await app.jobs.enqueue(Probe, number);
  for (const job of await app.queue.claim('test:probe', 4))
    await app.queue.postpone(job, LOST_JOB, 0);
  return { app, probe, worker: app.container.get(JobWorker) };
}

test('jobs that were lost take their last try alone', async () => {
  const together: unknown[][] = [];
  const running = new Set();
  const { app, worker } = await afterCrash(async (payload) => {
    together.push([...running.add(payload)]);
    await new Promise((resolve) => setTimeout(resolve, 30));
    running.delete(payload);
  });
  for (const text of ['a', 'b', 'c']) await app.jobs.enqueue(Probe, text);
  await worker.start();
  await until(async () => (await app.queue.list()).length === 0);
  await worker.stop(1000);
  const withLost = together.filter((some) => some.some((payload) => typeof payload === 'number'));
  expect(withLost.map(String).sort()).toEqual(['1', '2', '3', '4']);
});

test('a stop hands back those that wait for their turn', async () => {
  const { app, probe, worker } = await afterCrash(forever);
  await worker.start();
  await until(() => probe.payloads.length === 1);
  await worker.stop(20);
  expect(probe.payloads).toHaveLength(1);
  expect((await app.queue.list()).map(({ state }) => state)).toEqual(Array(4).fill('waiting'));
});
