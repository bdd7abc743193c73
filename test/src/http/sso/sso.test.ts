import { expect, test } from '@jest/globals';
import { routes } from '../../../../app/routes.js';
import { DisableUser } from '../../../../app/src/application/accounts/disable-user.js';
import { ManageUsers } from '../../../../app/src/application/accounts/manage-users.js';
import { IdentityProvider } from '../../../../app/src/application/sso/identity-provider.js';
import type { Profile } from '../../../../app/src/domain/sso/identity.js';
import { RequireUser } from '../../../../app/src/http/accounts/require-user.js';
import { Client } from '../../../support/client.js';
import { email, startAccounts } from '../accounts/start-accounts.js';

const ada: Profile = {
  issuer: 'https://id.example',
  subject: 'ada',
  email: 'ada@example.com',
  isEmailVerified: true,
  roles: undefined,
};

/** Its code is the profile itself. */
const provider: IdentityProvider = {
  async begin() {
    const state = crypto.randomUUID();
    return {
      url: `https://id.example/?state=${state}`,
      challenge: { state, nonce: '', codeVerifier: '' },
    };
  },
  finish: async (callback) => JSON.parse(callback.searchParams.get('code')!),
  readAccessToken: async () => undefined,
};

async function start() {
  const app = await startAccounts({
    config: {
      'sso.issuer': ada.issuer,
      'sso.clientId': 'shop',
      'sso.clientSecret': 'secret',
      'sso.reclaimEmails': true,
    },
    override: (container) => container.rebind(IdentityProvider).toConstantValue(provider),
    routes(router, config) {
      routes(router, config);
      router.get('/whoami', (user) => `${user.id} ${user.roles}`).middleware(RequireUser);
    },
  });
  /** Gives the id and roles of the user who is then signed in, or the status of the refusal. */
  const signIn = async (profile: Partial<Profile> = {}) => {
    const browser = new Client(app.url);
    const { searchParams } = new URL(
      (await browser.get('/login/sso?next=/whoami')).headers.location,
    );
    searchParams.set('code', JSON.stringify({ ...ada, ...profile }));
    const { status, headers } = await browser.get(`/login/sso/callback?${String(searchParams)}`);
    return status === 303 ? (await browser.get(headers.location)).text.trim() : status;
  };
  return Object.assign(app, { signIn });
}

test('an identity is one user whatever its email becomes, and its roles follow the provider', async () => {
  const app = await start();
  expect(await Promise.all([app.signIn(), app.signIn()])).toEqual(['2', '2']);
  expect(await app.signIn({ email, roles: ['admin'] })).toBe('2 admin');
  expect([await app.signIn(), await app.signIn({ roles: [] })]).toEqual(['2 admin', '2']);

  await app.container.get(DisableUser).execute('ada@example.com');
  expect(await app.signIn()).toBe(403);
});

test('an identity joins an account only if both sides have verified the email, and no other has before', async () => {
  const app = await start();
  expect(await app.signIn({ email })).toBe(409);
  await app.container.get(ManageUsers).setVerified(email, true);
  expect(await app.signIn({ email, isEmailVerified: false })).toBe(409);
  expect(await app.signIn({ email: email.toUpperCase() })).toBe('1');
  expect(await app.signIn({ email, subject: 'her successor' })).toBe(409);
});

test('an account that took an email unverified goes to the identity that proves it, without its roles', async () => {
  const app = await start();
  const squatter = { subject: 'mallory', isEmailVerified: false };
  expect(await app.signIn({ ...squatter, roles: ['admin'] })).toBe('2 admin');
  const { token } = await app.program({ email: 'ada@example.com' });

  expect(await app.signIn()).toBe('2');
  expect([await app.signIn(squatter), await app.works(token)]).toEqual([409, false]);
});

test('an email that the provider verifies later can no longer be claimed', async () => {
  const app = await start();
  expect([await app.signIn({ isEmailVerified: false }), await app.signIn()]).toEqual(['2', '2']);
  expect(await app.signIn({ subject: 'her successor' })).toBe(409);
});

test('a new identity without an email is refused', async () => {
  expect(await (await start()).signIn({ email: undefined })).toBe(403);
});
