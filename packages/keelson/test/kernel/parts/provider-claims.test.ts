import { expect, test } from '@jest/globals';
import { Config } from 'keelson';
import { readProfile } from '../../../../../app/src/infrastructure/sso/read-profile.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { AUDIENCE, startProvider } from '../support/provider.js';

test.each([
  ['realm_access.roles', { realm_access: { roles: ['a', 'b'] } }, ['a', 'b']],
  ['https://shop.example/roles', { 'https://shop.example/roles': 'a' }, ['a']],
  ['roles', { roles: [1, null, 'a'] }, ['a']],
  [
    'resource_access.shop.example.com.roles',
    { resource_access: { shop: {}, 'shop.example.com': { roles: ['a'] } } },
    ['a'],
  ],
  ['https://shop.example/claims.roles', { 'https://shop.example/claims': { roles: ['a'] } }, ['a']],
  ['constructor.name', {}, []],
  ['a.b', {}, []],
])('the roles claim %s is read', async (name, claims, roles) => {
  const config = (await startApp({ config: { 'sso.rolesClaim': name } })).container.get(Config);
  expect(readProfile(config, { sub: 'ada', ...claims })?.roles).toEqual(roles);
});

test("userinfo's word that an email is verified does not vouch for the token's other one", async () => {
  const config = (await startApp()).container.get(Config);
  expect(
    readProfile(config, { sub: 'ada', email: 'a@example.com' }, { email_verified: true }),
  ).toMatchObject({ isEmailVerified: false });
});

const GOOGLE = { iss: 'https://accounts.google.com', email_verified: true };

test.each([
  [{ ...GOOGLE, email: 'ada@example.com' }, false],
  [{ ...GOOGLE, iss: 'accounts.google.com', email: 'ada@gmail.com.example.com' }, false],
  [{ ...GOOGLE, email: 'ada@example.com', hd: 'example.com' }, true],
  [{ ...GOOGLE, email: 'Ada@Gmail.com' }, true],
  [{ ...GOOGLE, email: 'ada@gmail.com', email_verified: false }, false],
  ...[true, 'true', 'True', '1', 1].map((value) => [{ email_verified: value }, true]),
  ...[false, 'false', '0', 0, '', null].map((value) => [{ email_verified: value }, false]),
] as [object, boolean][])('with %j, the email is verified: %s', async (claims, isEmailVerified) => {
  const config = (await startApp()).container.get(Config);
  const profile = readProfile(config, { sub: 'ada', email: 'ada@example.com', ...claims });
  expect(profile).toMatchObject({ isEmailVerified });
});

async function startApi(provider, issuer = provider.issuer) {
  const app = await startApp({ config: { 'sso.issuer': issuer, 'sso.audience': AUDIENCE } });
  return async (claims = {}, header = {}) => {
    const token = await provider.sign({ sub: 'ada', email: 'ada@example.com', ...claims }, header);
    return (await app.get('/api/me', { authorization: `Bearer ${token}` })).status;
  };
}

test('an API without a client refuses a token that shows that it is no access token', async () => {
  const statusWith = await startApi(await startProvider());
  const cases = [
    [{}, {}, 200],
    [{ nonce: 'n', typ: 'Bearer' }, {}, 200],
    [{ nonce: 'n', scp: 'read' }, {}, 200],
    [{ nonce: 'n' }, { typ: 'at+jwt' }, 200],
    [{ token_use: 'access' }, { typ: 'JWT' }, 200],
    [{ nonce: 'n' }, {}, 401],
    [{ at_hash: 'h' }, {}, 401],
    [{ c_hash: 'h', scope: 'openid' }, {}, 401],
    [{ typ: 'ID' }, {}, 401],
    [{ typ: 'Refresh' }, {}, 401],
    [{ token_use: 'id' }, {}, 401],
    [{}, { typ: 'id_token+jwt' }, 401],
    [{}, { typ: 'logout+jwt' }, 401],
  ];
  for (const [claims, header, status] of cases)
    expect([claims, header, await statusWith(claims, header)]).toEqual([claims, header, status]);
});

test.each([
  ['/tenant/', '/tenant/.well-known/openid-configuration'],
  ['/tenant/', '/tenant'],
  ['/tenant', '/tenant/'],
  ['/', '/.well-known/openid-configuration/'],
])('an issuer at %s is found by %s', async (issuerPath, written) => {
  const provider = await startProvider({ issuerPath });
  const statusWith = await startApi(provider, new URL(written, provider.issuer).href);
  expect(await statusWith()).toBe(200);
});
