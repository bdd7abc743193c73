import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { Command, Logger, withLogFields } from 'keelson';
import { JobWorker } from 'keelson/jobs';
import { Probe, startJobs } from './start-jobs.js';
import { runJobs } from '../../../../../test/support/run-jobs.js';
import { until } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';

const WORKING = { 'jobs.worker': true, 'jobs.pollSeconds': 0.02 };
const forever = () => new Promise(() => {});
class Other extends Probe {}

test('a slow job holds up no other, and no more run at a time than jobs.concurrency', async () => {
  const gates: (() => void)[] = [];
  const probe = new Probe(() => new Promise<void>((resolve) => gates.push(resolve)));
  const app = await startJobs([probe], {
    config: { ...WORKING, 'jobs.concurrency': 2, 'http.shutdownSeconds': 0 },
  });
  for (const number of [1, 2, 3, 4]) await app.jobs.enqueue(Probe, number);
  await until(() => gates.length >= 2);
  await sleep(100);
  expect(gates).toHaveLength(2);

  gates[1]();
  await until(() => gates.length === 3);
  expect((await app.queue.list()).map(({ state }) => state).sort()).toEqual([
    'running',
    'running',
    'waiting',
  ]);
});

test('a backlog of one name holds up no other, and leaves the event loop its turns', async () => {
  const order: string[] = [];
  const app = await startJobs([
    new Probe(() => order.push('many')),
    new Other(() => order.push('one'), { name: 'other' }),
  ]);
  for (let count = 0; count < 60; count++) await app.jobs.enqueue(Probe);
  await app.jobs.enqueue(Other);

  const seen = new Set<number>();
  const worker = app.container.get(JobWorker);
  await worker.start();
  while (order.length < 61)
    await new Promise((resolve) => setImmediate(resolve, seen.add(order.length)));
  await worker.stop(1000);
  expect(order.indexOf('one')).toBeLessThanOrEqual(5);
  expect(seen.size).toBeGreaterThan(10);
});

test('a job whose name this version does not know waits', async () => {
  const app = await startJobs([new Probe()], { config: WORKING });
  await app.queue.add({
    name: 'from:later',
    payload: '1',
    requestId: undefined,
    delaySeconds: 0,
    attempts: 1,
  });
  await app.jobs.enqueue(Probe);
  await until(async () => (await app.queue.list()).length === 1);
  expect(await app.queue.list()).toMatchObject([
    { name: 'from:later', state: 'waiting', attempts: 0 },
  ]);
});

test('a stop waits for a running job, and starts no other', async () => {
  const probe = new Probe(() => sleep(200));
  const app = await startJobs([probe], { config: { ...WORKING, 'jobs.concurrency': 1 } });
  await app.jobs.enqueue(Probe, 1);
  await until(() => probe.payloads.length === 1);
  const second = await app.jobs.enqueue(Probe, 2, { delaySeconds: 0.15 });
  await app.container.get(JobWorker).stop(60_000);
  expect(await app.queue.list()).toMatchObject([{ id: second, attempts: 0 }]);
});

test('a job that outlasts the stop is told so, and handed back even from its last try', async () => {
  const signals: AbortSignal[] = [];
  const probe = new Probe((_, { signal }) => signals.push(signal) > 1 || forever(), {
    attempts: 1,
  });
  const app = await startJobs([probe], { config: WORKING });
  await app.jobs.enqueue(Probe);
  await until(() => signals[0]);
  await app.container.get(JobWorker).stop(20);
  expect(signals[0].aborted).toBe(true);
  expect(await app.queue.list()).toMatchObject([
    { state: 'waiting', error: expect.stringContaining('shutdown') },
  ]);
  expect(await runJobs(app)).toEqual(['test:probe']);
});

test('a worker that has lost a job cannot fail the try of another', async () => {
  const { jobs, queue } = await startJobs([new Probe()]);
  await jobs.enqueue(Probe);
  const [first] = await queue.claim('test:probe', 1);
  await queue.postpone(first, 'first', 0);
  await queue.claim('test:probe', 1);
  await queue.fail(first, 'late');
  await queue.postpone(first, 'late', 0);
  expect(await queue.list()).toMatchObject([{ state: 'running', attempts: 2, error: 'first' }]);
});

test.each([
  ['text', 'text'],
  [undefined, 'undefined'],
  [{ code: 7 }, '{ code: 7 }'],
  [new Error('NUL \0 and half \ud83d'), 'NUL \\0 and half \ufffd'],
  [new Error('x'.repeat(5000)), 'x'.repeat(2000)],
])('whatever a job throws is recorded (%#)', async (thrown, error) => {
  const app = await startJobs([new Probe(() => Promise.reject(thrown), { attempts: 1 })], {
    config: WORKING,
  });
  await app.jobs.enqueue(Probe);
  expect(await until(async () => (await app.queue.list({ failedOnly: true }))[0])).toMatchObject({
    error,
  });
});

test("a job's lines carry its id and its request's, and so do those of a job that it enqueues", async () => {
  const directory = scratchFolder();
  const ids: string[] = [];
  const probe = new Probe(async (isFirst) => {
    app.container.get(Logger).info('working');
    if (isFirst) ids.push(await app.jobs.enqueue(Probe, false));
  });
  const app = await startJobs([probe], { config: { 'log.directory': directory } });
  ids.push(await withLogFields({ requestId: 'r1' }, () => app.jobs.enqueue(Probe, true)));
  await runJobs(app);
  await app.close();

  const lines = readFileSync(join(directory, 'app.log'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.filter(({ message }) => message === 'working')).toMatchObject(
    ids.map((jobId) => ({ jobId, job: 'test:probe', requestId: 'r1' })),
  );
});

test('migrate fresh empties the queue', async () => {
  const app = await startJobs([new Probe()]);
  await app.jobs.enqueue(Probe);
  const migrate = app.container.getAll(Command).find(({ name }) => name === 'migrate')!;
  await migrate.run({ args: ['fresh'], options: { yes: true }, print() {} });
  expect(await app.queue.list()).toEqual([]);
  await app.jobs.enqueue(Probe);
  expect(await runJobs(app)).toEqual(['test:probe']);
});
