import { decodeJwt } from 'jose';
import { ClientAuthentication, isIdToken, isRefusal } from 'keelson/sso';
import * as client from 'openid-client';
import type { Config, Logger } from '#kernel';
import { IdentityProvider, type Challenge } from '../../application/sso/identity-provider.js';
import type { Profile } from '../../domain/sso/identity.js';
import { InvalidSignIn, ProviderUnavailable, SignInRefused } from '../../domain/sso/sso-errors.js';
import { rethrowOutage } from './fetch-provider.js';
import { ProviderConnection } from './provider-connection.js';
import { isComplete, readProfile } from './read-profile.js';
import type { SsoSettings } from './sso-settings.js';

export class OpenIdProvider extends IdentityProvider {
  readonly #connection: ProviderConnection;
  readonly #authentication: ClientAuthentication;

  constructor(
    private readonly settings: SsoSettings,
    private readonly config: Config,
    private readonly logger: Logger,
  ) {
    super();
    this.#connection = new ProviderConnection(settings, config.get('sso.timeoutSeconds'));
    this.#authentication = new ClientAuthentication(
      settings.clientSecret,
      config.get('sso.clientAuthMethod'),
    );
  }

  async begin(redirectUri: string): Promise<{ url: string; challenge: Challenge }> {
    // Asked anew, so that nobody is sent to a provider that is down.
    const { configuration } = await this.#connection.fresh();
    const challenge = {
      state: client.randomState(),
      nonce: client.randomNonce(),
      codeVerifier: client.randomPKCECodeVerifier(),
    };
    const scopes = new Set([
      'openid',
      ...this.config
        .get('sso.scope')
        .split(/[\s,]+/)
        .filter(Boolean),
    ]);
    const url = client.buildAuthorizationUrl(configuration, {
      redirect_uri: redirectUri,
      scope: [...scopes].join(' '),
      state: challenge.state,
      nonce: challenge.nonce,
      code_challenge: await client.calculatePKCECodeChallenge(challenge.codeVerifier),
      code_challenge_method: 'S256',
    });
    return { url: url.href, challenge };
  }

  async finish(callback: URL, challenge: Challenge): Promise<Profile> {
    try {
      return await this.#exchange(callback, challenge);
    } catch (error) {
      rethrowOutage(error);
      if (isRefusal(error)) {
        this.logger.error(
          'The provider has refused this application. Check OIDC_CLIENT_ID, OIDC_CLIENT_SECRET and OIDC_CLIENT_AUTH_METHOD against its client there.',
          { reason: reasonOf(error) },
        );
        throw new SignInRefused(
          'The provider has refused this application. Please tell an administrator.',
        );
      }
      this.logger.warn('Refused a single sign-on', { reason: reasonOf(error) });
      if (!(error instanceof client.AuthorizationResponseError)) throw new InvalidSignIn();
      throw ['temporarily_unavailable', 'server_error'].includes(error.error)
        ? new ProviderUnavailable(error.error)
        : new SignInRefused('The provider did not sign you in.');
    }
  }

  async readAccessToken(token: string): Promise<Profile | undefined> {
    // Other tokens are none of the provider's business, also while it is away.
    if (!this.#claimsToBeOurs(token)) return undefined;
    try {
      const { keys } = await this.#connection.known();
      const verified = await keys.verify(token, this.settings.audience);
      if (isIdToken(verified, this.settings.clientId)) throw new Error('It is no access token.');
      return readProfile(this.config, verified.payload);
    } catch (error) {
      rethrowOutage(error);
      this.logger.info("Refused a provider's token", { reason: reasonOf(error) });
      return undefined;
    }
  }

  async #exchange(callback: URL, { state, nonce, codeVerifier }: Challenge): Promise<Profile> {
    const { configuration, keys } = await this.#connection.known();
    const tokens = await this.#authentication.send(configuration.serverMetadata(), (auth) =>
      client.authorizationCodeGrant(this.#connection.authenticated(configuration, auth), callback, {
        expectedState: state,
        expectedNonce: nonce,
        pkceCodeVerifier: codeVerifier,
        idTokenExpected: true,
      }),
    );
    // openid-client checks the claims, and would leave the signature to TLS.
    const { payload } = await keys.verify(tokens.id_token ?? '', this.settings.clientId);

    const asksMore =
      !isComplete(this.config, payload) && configuration.serverMetadata().userinfo_endpoint;
    const userInfo = asksMore
      ? await client.fetchUserInfo(configuration, tokens.access_token, payload.sub ?? '')
      : {};
    const profile = readProfile(this.config, payload, userInfo);
    if (!profile) throw new Error('The ID token lacks the claim that "sso.subjectClaim" names.');
    return profile;
  }

  #claimsToBeOurs(token: string): boolean {
    try {
      const issuers = [new URL(decodeJwt(token).iss ?? ''), this.settings.issuer];
      const [theirs, ours] = issuers.map(({ href }) => href.replace(/\/$/, ''));
      return theirs === ours;
    } catch {
      return false;
    }
  }
}

/** The messages alone, since the errors carry tokens and claims. */
function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return '';
  const code: unknown = Reflect.get(error, 'error');
  return [error.message, typeof code === 'string' && code, reasonOf(error.cause)]
    .filter(Boolean)
    .join(': ');
}
