import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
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
