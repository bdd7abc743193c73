import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, jest, test } from '@jest/globals';
import { injectable, preDestroy } from 'inversify';
import { Transactions } from 'keelson/database';
import { startDatabase } from './start-database.js';

test('a service can write its last rows while it closes', async () => {
  const { app, add, all } = await startDatabase();
  let stored: unknown;
  @injectable()
  class Buffered {
    constructor(private readonly transactions: Transactions) {}

    @preDestroy()
    async flush() {
      await sleep(20);
      await this.transactions.run(() => add('last'));
      stored = await all();
    }
  }
  app.container.get(Buffered);
  await app.close();
  expect(stored).toEqual(['last']);
});

test('a closed application leaves no storage enabled, which every later promise would pay for', async () => {
  const [run, disable] = (['run', 'disable'] as const).map((method) =>
    jest.spyOn(AsyncLocalStorage.prototype, method),
  );
  const { app } = await startDatabase();
  await app.get('/api/customers');
  await app.close();
  const used = new Set(run.mock.contexts);
  const left = [...used].filter((storage) => !disable.mock.contexts.includes(storage));
  jest.restoreAllMocks();
  // That of the transactions, and that of the log.
  expect([used.size, left.length]).toEqual([2, 0]);
});
