import { StartupError, type Config } from '#kernel';

export interface SsoSettings {
  readonly issuer: URL;
  /** Empty if browsers do not sign in. */
  readonly clientId: string;
  readonly clientSecret: string;
  /** Empty if the provider's access tokens do not count. */
  readonly audience: string;
}

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

/** Undefined while nothing is set. Half a setup stops the start. */
export function readSsoSettings(config: Config): SsoSettings | undefined {
  const [issuer = '', clientId = '', clientSecret = '', audience = ''] = (
    ['sso.issuer', 'sso.clientId', 'sso.clientSecret', 'sso.audience'] as const
  ).map((key) => config.get(key).trim());
  if (!(issuer || clientId || clientSecret || audience)) return undefined;

  if (!clientId !== !clientSecret || !(clientId || audience))
    throw new StartupError(
      'Single sign-on needs "sso.clientId" (OIDC_CLIENT_ID) with "sso.clientSecret" (OIDC_CLIENT_SECRET), or "sso.audience" (OIDC_AUDIENCE), or all three.',
    );
  if (audience === clientId)
    throw new StartupError(
      'The setting "sso.audience" (OIDC_AUDIENCE) equals the client id, so every ID token would pass as a bearer token. Give the API an audience of its own at the provider.',
    );
  return { issuer: readIssuer(issuer), clientId, clientSecret, audience };
}

function readIssuer(written: string): URL {
  // Providers often show the address of their discovery document instead.
  const text = written.replace(/\/\.well-known\/openid-configuration\/?$/, '');
  const url = URL.canParse(text) && !/[?#@]/.test(text) ? new URL(text) : undefined;
  if (url?.protocol === 'https:' || (url?.protocol === 'http:' && LOOPBACK.test(url.hostname)))
    return url;
  throw new StartupError(
    'The setting "sso.issuer" (OIDC_ISSUER) must be an address such as https://id.example.com. Plain HTTP is allowed only on loopback.',
  );
}
