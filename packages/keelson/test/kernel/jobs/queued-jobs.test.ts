import { expect, test } from '@jest/globals';
import { Transactions } from 'keelson/database';
import { PermanentFailure } from 'keelson/jobs';
import { runJobs } from '../../../../../test/support/run-jobs.js';
import { Probe, startJobs } from './start-jobs.js';

const failing = (error: unknown) => () => Promise.reject(error);

test('a job runs when the test says so, with its payload, and leaves nothing behind', async () => {
  const probe = new Probe();
  const app = await startJobs([probe]);
  const id = await app.jobs.enqueue(Probe, { invoiceId: 7 });
  expect(await app.queue.list()).toEqual([
    { id, name: 'test:probe', state: 'waiting', attempts: 0, error: null },
  ]);

  expect(await runJobs(app)).toEqual(['test:probe']);
  expect(probe.payloads).toEqual([{ invoiceId: 7 }]);
  expect(await app.queue.list()).toEqual([]);
});

test('a job is stored with its transaction, or not at all', async () => {
  const probe = new Probe();
  const app = await startJobs([probe]);
  const transactions = app.container.get(Transactions);
  await transactions.run(() => app.jobs.enqueue(Probe, 'kept'));
  await expect(
    transactions.run(async () => {
      await app.jobs.enqueue(Probe, 'undone');
      throw new Error('No stock.');
    }),
  ).rejects.toThrow('No stock.');

  await runJobs(app);
  expect(probe.payloads).toEqual(['kept']);
});

test('a delayed job waits', async () => {
  const app = await startJobs([new Probe()]);
  await app.jobs.enqueue(Probe, 1, { delaySeconds: 3600 });
  expect(await runJobs(app, { afterSeconds: 3000 })).toEqual([]);
  expect(await runJobs(app, { afterSeconds: 600 })).toEqual(['test:probe']);
});

test('the wait doubles after each failure, and after the last the job stays as failed', async () => {
  const app = await startJobs([
    new Probe(failing(new Error('No answer.')), { retrySeconds: 1000 }),
  ]);
  const id = await app.jobs.enqueue(Probe);
  await expect(runJobs(app)).rejects.toThrow('No answer.');
  for (const wait of [1000, 2000]) {
    expect(await runJobs(app, { afterSeconds: wait - 100 })).toEqual([]);
    await expect(runJobs(app, { afterSeconds: 100 })).rejects.toThrow('No answer.');
  }

  expect(await runJobs(app, { afterSeconds: 1e6 })).toEqual([]);
  expect(await app.queue.list({ failedOnly: true })).toEqual([
    { id, name: 'test:probe', state: 'failed', attempts: 3, error: 'No answer.' },
  ]);
});

test.each([
  ['a PermanentFailure', failing(new PermanentFailure('No such invoice.')), 'No such invoice.'],
  [
    'running out of time',
    () => new Promise(() => {}),
    'It did not end within 0.05 s (timeoutSeconds).',
  ],
])('%s fails a job at once', async (_, work, error) => {
  const app = await startJobs([new Probe(work, { timeoutSeconds: 0.05 })]);
  await app.jobs.enqueue(Probe);
  await expect(runJobs(app)).rejects.toThrow(error);
  expect(await app.queue.list()).toMatchObject([{ state: 'failed', attempts: 1, error }]);
});
