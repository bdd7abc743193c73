import type { TestAppOptions } from '#kernel';
import { CreateUser } from '../../../../app/src/application/accounts/create-user.js';
import { Clock } from '../../../../app/src/domain/clock.js';
import { Client } from '../../../support/client.js';
import { FixedClock } from '../../../support/fixed-clock.js';
import { startApp } from '../../../support/start-app.js';

export const email = 'user@example.com';
export const password = 'a long enough password';

/** The application with one user, and a clock that the test moves. */
export async function startAccounts(options: TestAppOptions = {}) {
  const clock = new FixedClock(new Date());
  const app = await startApp({
    ...options,
    override(container) {
      container.rebind(Clock).toConstantValue(clock);
      return options.override?.(container);
    },
  });
  await app.container.get(CreateUser).execute(email, password);

  const askForToken = (json: object = {}, headers = {}) =>
    app.post('/api/tokens', { json: { email, password, ...json }, headers });
  /** A program with a token of its own. */
  const program = async (json?: object) =>
    new Client(app.url, { authorization: `Bearer ${(await askForToken(json)).json.token}` });
  return Object.assign(app, { clock, askForToken, program });
}
