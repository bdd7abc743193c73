import { expect, test } from '@jest/globals';
import { JobWorker } from 'keelson/jobs';
import { runJobs } from '../../../../../test/support/run-jobs.js';
import { until } from '../support/processes.js';
import { Probe, startJobs } from './start-jobs.js';

class Urgent extends Probe {}

async function mixedQueue() {
  const order: string[] = [];
  const note = (text) => order.push(text);
  const app = await startJobs(
    [new Probe(note), new Urgent(note, { name: 'urgent', priority: 5 })],
    {
      config: { 'jobs.concurrency': 1 },
    },
  );
  await app.jobs.enqueue(Urgent, 'last', { priority: -1 });
  await app.jobs.enqueue(Probe, 'plain');
  await app.jobs.enqueue(Probe, 'third', { priority: 2 });
  await app.jobs.enqueue(Urgent, 'second');
  await app.jobs.enqueue(Probe, 'later', { priority: 99, delaySeconds: 3600 });
  await app.jobs.enqueue(Probe, 'first', { priority: 9 });
  return { app, order };
}

const EXPECTED = ['first', 'second', 'third', 'plain', 'last'];

test('a worker takes the highest priority first, within a name and across names', async () => {
  const { app, order } = await mixedQueue();
  const worker = app.container.get(JobWorker);
  await worker.start();
  await until(() => order.length === 5);
  await worker.stop(1000);
  expect(order).toEqual(EXPECTED);
});

test('runJobs keeps the same order', async () => {
  const { app, order } = await mixedQueue();
  await runJobs(app);
  expect(order).toEqual(EXPECTED);
});

test('a job keeps its priority when it is tried again', async () => {
  const { jobs, queue } = await startJobs([new Probe()]);
  await jobs.enqueue(Probe, 'plain');
  await jobs.enqueue(Probe, 'urgent', { priority: 1 });
  await queue.postpone((await queue.claim('test:probe', 1))[0], 'no', 0);
  expect(await queue.claim('test:probe', 1)).toMatchObject([{ payload: '"urgent"', attempt: 2 }]);
});

test.each(['high', 1.5, NaN, 2 ** 31])('the priority %j is refused', async (priority: any) => {
  const { jobs } = await startJobs([new Probe()]);
  await expect(jobs.enqueue(Probe, 1, { priority })).rejects.toThrow('Give a whole number');
  await expect(startJobs([new Probe(undefined, { priority })])).rejects.toThrow('priority is');
});

test.each([
  [{ priority: 1, delay: 60_000 }, 'no option "delay"'],
  [{ delaySeconds: '60' }, "delaySeconds is '60'"],
])('the options %j are refused', async (options: any, message) => {
  const { jobs, queue } = await startJobs([new Probe()]);
  await expect(jobs.enqueue(Probe, 1, options)).rejects.toThrow(message);
  expect(await queue.list()).toEqual([]);
});
