import { expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { Database } from 'keelson/database';
import { UserDirectory } from '../../../../../app/src/domain/accounts/user-directory.js';
import { spellingsOf } from 'keelson/accounts';
import {
  newPassword,
  startRecovery,
} from '../../../../../test/src/http/accounts/recovery/start-recovery.js';
import { password } from '../../../../../test/src/http/accounts/start-accounts.js';

const [UNICODE, PUNYCODE] = ['eva@müller.de', 'eva@xn--mller-kva.de'];

async function start(config = {}) {
  const app = await startRecovery(config);
  return Object.assign(app, {
    register: (email) => app.post('/api/users', { json: { email, password } }),
    /** As an earlier version would have stored it. */
    store: (id, email) =>
      sql`update users set email = ${email} where id = ${id}`.execute(
        app.container.get(Database).query,
      ),
    async idOf(email) {
      const authorization = `Bearer ${(await app.askForToken({ email })).json.token}`;
      return (await app.get('/api/me', { authorization })).json.id;
    },
  });
}

test.each([UNICODE, PUNYCODE, 'EVA@MU\u0308LLER.DE'])(
  '%s is one account in every spelling',
  async (email) => {
    const app = await start();
    expect((await app.register(email)).json.email).toBe(UNICODE);
    expect([await app.idOf(UNICODE), await app.idOf(PUNYCODE)]).toEqual([2, 2]);
    expect([await app.register(UNICODE), await app.register(PUNYCODE)]).toMatchObject([
      { status: 409 },
      { status: 409 },
    ]);
  },
);

test('of two spellings that register at once, one gets the account', async () => {
  const app = await start();
  const replies = await Promise.all([UNICODE, PUNYCODE].map(app.register));
  expect(replies.map(({ status }) => status).sort((a, b) => a - b)).toEqual([201, 409]);
});

test('an account that was stored in punycode is found, reset and kept from a twin', async () => {
  const app = await start();
  await app.store(1, PUNYCODE);
  expect([await app.idOf(UNICODE), (await app.register(UNICODE)).status]).toEqual([1, 409]);
  const { id } = (await app.register('other@example.com')).json;
  await expect(app.container.get(UserDirectory).changeEmail(id, UNICODE)).rejects.toThrow('exists');

  await app.post('/api/password-resets', { json: { email: UNICODE } });
  const json = { token: (await app.lastMail()).token, password: newPassword };
  expect((await app.send('PUT', '/api/password', { json })).status).toBe(204);
});

test('twins from before each keep their account', async () => {
  const app = await start();
  await app.register(UNICODE);
  await app.store(1, PUNYCODE);
  expect([await app.idOf(PUNYCODE), await app.idOf(UNICODE)]).toEqual([1, 2]);
});

test('the spellings share the limit on guesses', async () => {
  const app = await start({ 'auth.attempts.perAccount': 1 });
  await app.askForToken({ email: UNICODE });
  expect((await app.askForToken({ email: PUNYCODE })).status).toBe(429);
});

test.each([
  'a@example.com',
  'a@ｅxample.com',
  'a@ex\u00adample.com',
  'a@0x7f.1',
  'a@xn--.de',
  'a@m ü.de',
])('%j is no other address', (email) => expect(spellingsOf(email)).toEqual([email]));
