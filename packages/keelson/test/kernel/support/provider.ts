import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterEach } from '@jest/globals';
import { decodeJwt, exportJWK, generateKeyPair, SignJWT, type JWTPayload } from 'jose';
import Provider from 'oidc-provider';
import { Client } from '../../../../../test/support/client.js';

const servers: Server[] = [];
afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

export const AUDIENCE = 'https://api.shop.example';

export async function newKey(kid: string = crypto.randomUUID()) {
  const { privateKey } = await generateKeyPair('RS256', { extractable: true });
  return { kid, privateKey, jwk: { ...(await exportJWK(privateKey)), kid } };
}

/**
 * oidc-provider on loopback. Its sign-in page asks only for a name, whose claims are in `people`.
 * `fault` makes it fail, and `forge` replaces its ID tokens.
 */
export async function startProvider({ issuerPath = '' } = {}) {
  const server = createServer((request, response) => {
    if (state.fault === 'hang') return;
    if (state.fault === 'reset') return void request.socket.destroy();
    if (state.fault) return void response.writeHead(state.fault).end();
    // As Express mounts it.
    Object.assign(request, {
      originalUrl: request.url,
      url: request.url!.slice(issuerPath.replace(/\/$/, '').length),
    });
    void handle(request, response);
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // Another host than the application's, so that the browser crosses sites.
  const issuer = `http://localhost:${(server.address() as AddressInfo).port}${issuerPath}`;

  const state = {
    key: await newKey(),
    people: {} as Record<string, object>,
    fault: undefined as number | 'hang' | 'reset' | undefined,
    forge: undefined as ((claims: JWTPayload) => Promise<string>) | undefined,
  };
  let handle: ReturnType<Provider['callback']>;
  let redirectUri = 'http://127.0.0.1/';

  function build() {
    const provider = new Provider(issuer, {
      clients: [{ client_id: 'shop', client_secret: 'p+ss w:rd', redirect_uris: [redirectUri] }],
      jwks: { keys: [state.key.jwk] },
      cookies: { keys: ['of the provider'] },
      pkce: { required: () => true },
      claims: { email: ['email', 'email_verified'], profile: ['groups'] },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      features: { devInteractions: { enabled: false } },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...state.people[sub] }) }),
    });
    provider.use(async (context, next) => {
      if (!context.path.startsWith('/interaction/')) {
        await next();
        const body = context.body as { id_token?: string } | undefined;
        if (body?.id_token && state.forge)
          body.id_token = await state.forge(decodeJwt(body.id_token));
        return;
      }
      const accountId = context.query.name;
      if (typeof accountId !== 'string') {
        context.body =
          '<link rel="icon" href="data:,"><h1>Provider</h1><form><label>Name <input name="name"></label><button>Go on</button></form>';
        return;
      }
      const grant = new provider.Grant({ accountId, clientId: 'shop' });
      grant.addOIDCScope('openid email profile');
      const result = accountId
        ? { login: { accountId }, consent: { grantId: await grant.save() } }
        : { error: 'access_denied' };
      context.redirect(await provider.interactionResult(context.req, context.res, result));
    });
    handle = provider.callback();
  }
  build();

  return Object.assign(state, {
    issuer,
    config: {
      'sso.issuer': issuer,
      'sso.clientId': 'shop',
      'sso.clientSecret': 'p+ss w:rd',
      'sso.audience': AUDIENCE,
    },
    allow(url: string) {
      redirectUri = `${url}/login/sso/callback`;
      build();
    },
    async rotate() {
      state.key = await newKey();
      build();
    },
    sign: (
      claims: JWTPayload,
      header = {},
      key: Parameters<SignJWT['sign']>[0] = state.key.privateKey,
    ) =>
      new SignJWT({
        iss: issuer,
        aud: AUDIENCE,
        exp: Math.round(Date.now() / 1000) + 600,
        ...claims,
      })
        .setProtectedHeader({ alg: 'RS256', kid: state.key.kid, ...header })
        .sign(key),
    /** Signs in at the provider, and gives the path that it sends the browser back to. */
    async visit(location: string, name: string) {
      const browser = new Client(issuer);
      const go = async (url: string) =>
        (await browser.get(url.replace(issuer, ''))).headers.location;
      const { pathname, search } = new URL(
        await go(await go(`${await go(location)}?name=${name}`)),
      );
      return pathname + search;
    },
  });
}
