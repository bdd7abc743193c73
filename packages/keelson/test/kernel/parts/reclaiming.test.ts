import { expect, test } from '@jest/globals';
import { FindOrCreateUser } from '../../../../../app/src/application/sso/find-or-create-user.js';
import {
  newPassword,
  startRecovery,
} from '../../../../../test/src/http/accounts/recovery/start-recovery.js';

const email = 'ada@example.com';
const identity = { issuer: 'https://id.example', subject: 'mallory', email, roles: ['admin'] };

async function afterFirstSignIn(isEmailVerified, reclaimEmails) {
  const app = await startRecovery({ 'sso.reclaimEmails': reclaimEmails });
  const signIn = () =>
    app.container.get(FindOrCreateUser).execute({ ...identity, isEmailVerified });
  await signIn();
  await app.post('/api/password-resets', { json: { email } });
  return { app, signIn, mail: await app.lastMail() };
}

test('the owner of an email that an identity took unverified gets in by a reset, alone', async () => {
  const { app, signIn, mail } = await afterFirstSignIn(false, true);
  const squatter = await app.program({ email });
  const json = { token: mail.token, password: newPassword };
  expect((await app.send('PUT', '/api/password', { json })).status).toBe(204);

  const { token } = (await app.askForToken({ email, password: newPassword })).json;
  const me = await app.get('/api/me', { authorization: `Bearer ${token}` });
  expect(me.json).toEqual({ id: 2, email, roles: [] });
  expect(await app.works(squatter.token)).toBe(false);
  await expect(signIn()).rejects.toThrow('An account with this email exists');
});

test.each([
  ['the provider has verified the email', true, true],
  ['the setting is off', false, false],
])('there is no link if %s', async (_, isEmailVerified, reclaimEmails) => {
  const { mail } = await afterFirstSignIn(isEmailVerified, reclaimEmails);
  expect(mail).toMatchObject({ subject: 'Your account has no password', token: undefined });
});
