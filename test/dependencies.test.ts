import { expect, test } from '@jest/globals';
import { Clock } from '../app/src/domain/clock.js';
import { FixedClock } from './support/fixed-clock.js';
import { startApp } from './support/start-app.js';

test('the application is wired and ready', async () => {
  const app = await startApp();
  expect((await app.get('/health/live')).json).toEqual({ status: 'ok' });
  expect((await app.get('/health/ready')).status).toBe(200);
});

test('a test can replace the adapter of a port', async () => {
  const clock = new FixedClock(new Date('2030-01-01T00:00:00Z'));
  const app = await startApp({
    override: (container) => container.rebind(Clock).toConstantValue(clock),
  });
  clock.advance(90);
  expect(app.container.get(Clock).now().toISOString()).toBe('2030-01-01T01:30:00.000Z');
});
