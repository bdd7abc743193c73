import { expect, jest, test } from '@jest/globals';
import { UnsecuredJWT, type JWTPayload } from 'jose';
import { Client } from '../../../../../test/support/client.js';
import { startServer, succeed } from '../../kernel/support/processes.js';
import { AUDIENCE, newKey, startProvider } from '../../kernel/support/provider.js';
import { builtCopy } from '../../kernel/support/scratch.js';
import { connectToPostgres, emptyPostgres } from '../support/postgres.js';

jest.setTimeout(180_000);

const password = 'a long enough password';
const ada = { email: 'ada@example.com', email_verified: true };

/** Two instances. A sign-in begins on the first, and ends on the second. */
async function start() {
  const provider = await startProvider();
  provider.people.ada = ada;
  provider.allow('https://shop.example');
  const folder = builtCopy({
    'config/local.yaml': 'sso: { rolesClaim: groups, timeoutSeconds: 2 }',
  });
  const variables = {
    DATABASE_URL: await emptyPostgres(),
    SESSION_SECRET: '3f9c1b7e5a2d48f6c0e1a9b8d7c6e5f4',
    APP_URL: 'https://shop.example',
    OIDC_ISSUER: provider.issuer,
    OIDC_CLIENT_ID: 'shop',
    OIDC_CLIENT_SECRET: provider.config['sso.clientSecret'],
    OIDC_AUDIENCE: AUDIENCE,
  };
  provider.fault = 'reset';
  const servers = await Promise.all([1, 2].map(() => startServer(folder, variables)));
  provider.fault = undefined;

  const begin = async (name = 'ada') => {
    const { headers } = await new Client(servers[0].url).get('/login/sso');
    return {
      cookie: headers['set-cookie'].split(';')[0],
      callback: await provider.visit(headers.location, name),
    };
  };
  /** Gives the email that is then signed in, or the status of the refusal. */
  const finish = async (
    { cookie, callback }: { cookie: string; callback: string },
    server = servers[1],
  ) => {
    const browser = new Client(server.url);
    const { status } = await browser.get(callback, { cookie });
    const page = await new Client(servers[0].url).get('/account', {
      cookie: browser.cookies.get('sid') ?? '',
    });
    return /<h1>(.*@.*)<\/h1>/.exec(page.text)?.[1] ?? status;
  };
  const me = (token: string, server = servers[0]) =>
    server.get('/api/me', { authorization: `Bearer ${token}` });
  const cli = (...args: string[]) =>
    succeed(folder, ['node', 'dist/app/cli.js', ...args], variables, password);
  return {
    provider,
    servers,
    begin,
    finish,
    me,
    cli,
    query: await connectToPostgres(variables.DATABASE_URL),
  };
}

/** Ways to spoil a token. */
async function forgeries(provider: Awaited<ReturnType<typeof startProvider>>) {
  const [stranger, secret] = [await newKey(), Buffer.from(provider.config['sso.clientSecret'])];
  const all = (claims: JWTPayload) => ({
    iss: provider.issuer,
    aud: AUDIENCE,
    exp: 2 ** 31,
    ...claims,
  });
  return Object.entries<(claims: JWTPayload) => Promise<string>>({
    issuer: (claims) => provider.sign({ ...claims, iss: 'https://other.example' }),
    audience: (claims) => provider.sign({ ...claims, aud: 'other' }),
    expired: (claims) => provider.sign({ ...claims, exp: Math.round(Date.now() / 1000) - 20 }),
    endless: (claims) => provider.sign({ ...claims, exp: undefined }),
    nobody: (claims) => provider.sign({ ...claims, sub: undefined }),
    HS256: (claims) => provider.sign(claims, { alg: 'HS256' }, secret),
    none: async (claims) => new UnsecuredJWT(all(claims)).encode(),
    signature: (claims) => provider.sign(claims, {}, stranger.privateKey),
    key: (claims) => provider.sign(claims, { kid: stranger.kid }, stranger.privateKey),
  });
}

test('a callback is refused if it is replayed, of another browser, or brings a spoilt ID token', async () => {
  const { provider, servers, begin, finish, query } = await start();
  for (const [fault, forge] of await forgeries(provider)) {
    provider.forge = forge;
    expect([fault, await finish(await begin())]).toEqual([fault, 400]);
  }
  provider.forge = (claims) => provider.sign({ ...claims, nonce: 'another' });
  expect(await finish(await begin())).toBe(400);
  provider.forge = undefined;

  const [mine, theirs] = [await begin(), await begin()];
  const state = /state=([\w-]+)/.exec(mine.callback)![1];
  expect(await finish({ ...mine, cookie: theirs.cookie })).toBe(400);
  expect(await finish({ ...mine, cookie: theirs.cookie.replace(/[\w-]+=/, `${state}=`) })).toBe(
    400,
  );
  expect(
    await finish({ ...mine, callback: theirs.callback.replace(/state=[\w-]+/, `state=${state}`) }),
  ).toBe(400);
  expect(await finish({ ...mine, callback: mine.callback.replace('iss=http', 'iss=https') })).toBe(
    400,
  );
  expect(await finish(await begin(''))).toBe(403);
  expect(await query('select 1 from users union all select 1 from sessions')).toEqual([]);

  // Signing the same claims anew is no fault, so it was the faults that were refused.
  provider.forge = (claims) => provider.sign(claims);
  expect([await finish(mine), await finish(mine, servers[0]), await finish(mine)]).toEqual([
    ada.email,
    400,
    400,
  ]);
  const logs = servers.map(({ output }) => output.stdout + output.stderr).join();
  expect(logs).toContain('/login/sso/callback?code=[redacted]');
  expect(logs).not.toContain(/code=([\w-]+)/.exec(mine.callback)![1]);
});

test("a provider's access token is a bearer token, and nothing else of the provider's is", async () => {
  const { provider, servers, begin, finish, me, cli } = await start();
  let idToken = '';
  provider.forge = async (claims) => (idToken = await provider.sign(claims));
  await finish(await begin());

  const good = await provider.sign({ sub: 'ada', groups: ['admin'] });
  const spoilt: [string, string][] = [
    ['ID token', idToken],
    ['ID token for both', await provider.sign({ sub: 'ada', aud: ['shop', AUDIENCE] })],
    ['stranger without an email', await provider.sign({ sub: 'bob' })],
    ['stranger with her email', await provider.sign({ sub: 'bob', email: ada.email })],
  ];
  for (const [fault, forge] of await forgeries(provider))
    spoilt.push([fault, await forge({ sub: 'ada' })]);
  for (const server of servers) {
    expect((await me(good, server)).json).toEqual({ id: 1, email: ada.email, roles: ['admin'] });
    for (const [fault, token] of spoilt)
      expect([fault, (await me(token, server)).status]).toEqual([fault, 401]);
  }

  const revoke = { headers: { authorization: `Bearer ${good}` } };
  expect((await servers[0].send('DELETE', '/api/tokens/current', revoke)).status).toBe(400);
  await cli('user:disable', ada.email);
  expect([(await me(good)).status, await finish(await begin())]).toEqual([401, 403]);
});

test("an email joins someone's account only once both sides have verified it, and roles then follow", async () => {
  const { provider, begin, finish, cli } = await start();
  await cli('user:create', ada.email, '--admin');
  expect(await finish(await begin())).toBe(409);
  await cli('user:verify', ada.email);
  for (const email_verified of [false, 'false', undefined]) {
    provider.people.mallory = { ...ada, email_verified };
    expect(await finish(await begin('mallory'))).toBe(409);
  }

  for (const groups of [['editor', 'auditor'], undefined]) {
    provider.people.ada = { ...ada, groups };
    expect(await finish(await begin())).toBe(ada.email);
    expect(JSON.parse(await cli('user:list', '--json'))).toMatchObject([
      { id: 1, roles: groups ?? [] },
    ]);
  }
});

test('user:password names a linked identity, and can unlink it', async () => {
  const { provider, begin, finish, cli } = await start();
  await finish(await begin());
  const identity = `the identity ada at ${provider.issuer}`;
  expect(await cli('user:password', ada.email)).toContain(`Still signs in: ${identity}`);
  provider.people.ada = { email: 'elsewhere@example.com' };
  expect(await finish(await begin())).toBe(ada.email);

  expect(await cli('user:password', ada.email, '--unlink')).toContain(`Unlinked ${identity}`);
  expect(await finish(await begin())).toBe('elsewhere@example.com');
});

test('while the provider is away its ways in are 503 and passwords work, and new keys are picked up', async () => {
  const { provider, servers, begin, finish, me, cli } = await start();
  await cli('user:create', 'local@example.com');
  const token = await provider.sign({ sub: 'ada', ...ada });
  for (const fault of ['reset', 502, 'hang'] as const) {
    const open = await begin();
    provider.fault = fault;
    const local = await servers[0].post('/api/tokens', {
      json: { email: 'local@example.com', password },
    });
    const statuses = [
      await servers[0].get('/login/sso'),
      await me(token),
      await me(local.json.token),
      await me('junk'),
    ];
    expect([fault, await finish(open), ...statuses.map(({ status }) => status)]).toEqual([
      fault,
      503,
      503,
      503,
      200,
      401,
    ]);
    provider.fault = undefined;
  }

  expect([(await me(token)).status, await finish(await begin())]).toEqual([200, ada.email]);
  await provider.rotate();
  expect([
    (await me(await provider.sign({ sub: 'ada' }))).status,
    await finish(await begin()),
  ]).toEqual([200, ada.email]);
  expect((await me(token)).status).toBe(401);
});
