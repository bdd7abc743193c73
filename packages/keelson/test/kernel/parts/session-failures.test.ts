import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { DatabaseUnavailable } from 'keelson/database';
import { AttemptLimiter } from '../../../../../app/src/application/accounts/attempt-limiter.js';
import { SessionRepository } from '../../../../../app/src/application/accounts/session-repository.js';
import { SetPassword } from '../../../../../app/src/application/accounts/set-password.js';
import { WithSession } from '../../../../../app/src/http/accounts/pages/with-session.js';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import {
  email,
  password,
  startAccounts,
} from '../../../../../test/src/http/accounts/start-accounts.js';
import { scratchFolder } from '../support/scratch.js';

const outage = new DatabaseUnavailable(new Error('disk full'));

test.each(['save', 'prolong'] as const)(
  'a failure to %s a session is logged for its request',
  async (method) => {
    const directory = scratchFolder();
    const app = await startAccounts({
      config: { 'log.directory': directory },
      routes: (router) =>
        router
          .get('/cart', (request) => void Object.assign(request.session, { cart: 1 }))
          .middleware(WithSession),
    });
    const visitor = new Visitor(app.url);
    if (method === 'prolong') await visitor.get('/cart');
    jest.spyOn(app.container.get(SessionRepository), method).mockRejectedValue(outage);
    await visitor.get('/cart', { 'x-request-id': 'the-one' });
    await app.close();
    expect(
      JSON.parse(readFileSync(join(directory, 'error.log'), 'utf8').trim().split('\n').at(-1)!),
    ).toMatchObject({
      message: 'A session could not be saved.',
      requestId: 'the-one',
      error: { cause: { message: 'disk full' } },
    });
  },
);

test('a registration that is stored is not refused because its session is not', async () => {
  const app = await startAccounts();
  const visitor = new Visitor(app.url);
  await visitor.csrfToken();
  jest.spyOn(app.container.get(SessionRepository), 'save').mockRejectedValue(outage);
  expect((await visitor.submit('/register', { email: 'new@example.com', password })).status).toBe(
    303,
  );
  expect((await app.askForToken({ email: 'new@example.com' })).status).toBe(201);
});

test('a change of password that is refused leaves the old one', async () => {
  const app = await startAccounts();
  jest.spyOn(app.container.get(AttemptLimiter), 'reset').mockRejectedValueOnce(outage);
  await expect(app.container.get(SetPassword).execute(email, 'another long password')).rejects.toBe(
    outage,
  );
  expect((await app.askForToken()).status).toBe(201);
});
