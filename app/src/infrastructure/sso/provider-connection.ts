import * as client from 'openid-client';
import { ProviderUnavailable } from '../../domain/sso/sso-errors.js';
import { fetchProvider } from './fetch-provider.js';
import { ProviderKeys } from './provider-keys.js';
import type { SsoSettings } from './sso-settings.js';

const OTHER_ISSUER = 'OAUTH_JSON_ATTRIBUTE_COMPARISON_FAILED';

export interface Discovered {
  readonly configuration: client.Configuration;
  readonly keys: ProviderKeys;
}

/** The provider's endpoints and keys. Nothing is asked at the start, so that needs no provider. */
export class ProviderConnection {
  #known: Discovered | undefined;
  #asking: Promise<Discovered> | undefined;

  constructor(
    private readonly settings: SsoSettings,
    private readonly timeoutSeconds: number,
  ) {}

  async known(): Promise<Discovered> {
    return this.#known ?? this.fresh();
  }

  /** Callers at the same moment share one request. */
  fresh(): Promise<Discovered> {
    return (this.#asking ??= this.#discover()
      .then(
        (discovered) => (this.#known = discovered),
        (error: unknown) => Promise.reject(new ProviderUnavailable(error)),
      )
      .finally(() => (this.#asking = undefined)));
  }

  /** The same provider, for a request that authenticates the client. */
  authenticated(known: client.Configuration, auth: client.ClientAuth): client.Configuration {
    const { clientId, issuer } = this.settings;
    const configuration = new client.Configuration(
      known.serverMetadata(),
      clientId,
      undefined,
      auth,
    );
    configuration.timeout = this.timeoutSeconds;
    configuration[client.customFetch] = fetchProvider;
    if (issuer.protocol === 'http:') client.allowInsecureRequests(configuration);
    return configuration;
  }

  async #discover(): Promise<Discovered> {
    const { issuer, clientId, audience } = this.settings;
    const isPlain = issuer.protocol === 'http:';
    const discoverAt = (url: URL): Promise<client.Configuration> =>
      client.discovery(url, clientId || audience, undefined, undefined, {
        timeout: this.timeoutSeconds,
        [client.customFetch]: fetchProvider,
        execute: isPlain ? [client.allowInsecureRequests] : [],
      });
    const configuration = await discoverAt(issuer).catch((error: unknown) => {
      // The discovery address is the same with and without the issuer's last slash.
      if (!(error instanceof client.ClientError && error.code === OTHER_ISSUER)) throw error;
      const { href } = issuer;
      return discoverAt(new URL(href.endsWith('/') ? href.slice(0, -1) : `${href}/`));
    });

    const { issuer: name, jwks_uri: url = '' } = configuration.serverMetadata();
    if (!url.startsWith('https:') && !(isPlain && url))
      throw new Error('The provider names no keys at an HTTPS address.');
    const keys = this.#known?.keys;
    return {
      configuration,
      keys:
        keys?.url === url
          ? keys
          : new ProviderKeys(name, url, Math.ceil(this.timeoutSeconds * 1000)),
    };
  }
}
