import { expect, test } from '@jest/globals';
import { RegisterCustomer } from '../../../../app/src/application/customers/register-customer.js';
import { Clock } from '../../../../app/src/domain/clock.js';
import { FixedClock } from '../../../support/fixed-clock.js';
import { startApp } from '../../../support/start-app.js';

test('records the moment of registration', async () => {
  const clock = new FixedClock(new Date('2025-03-01T12:00:00Z'));
  const app = await startApp({
    override: (container) => container.rebind(Clock).toConstantValue(clock),
  });

  const customer = await app.container
    .get(RegisterCustomer)
    .execute({ name: 'Acme', email: 'sales@acme.example', phoneType: 1, isActive: true });
  expect(customer.registeredAt.toISOString()).toBe('2025-03-01T12:00:00.000Z');
});
