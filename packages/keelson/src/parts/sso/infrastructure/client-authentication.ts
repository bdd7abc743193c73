import * as client from 'openid-client';

type Method = (secret: string) => client.ClientAuth;

/** The standard has the id and the secret escaped in a Basic header, and some providers do not undo that. */
const UnescapedBasic: Method =
  (secret) =>
  (_server, { client_id: id }, _body, headers) =>
    headers.set('authorization', `Basic ${Buffer.from(`${id}:${secret}`).toString('base64')}`);

/** The library addresses its assertion to the issuer, and some providers want their token endpoint. */
const JwtForEndpoint: Method =
  (secret) =>
  (server, ...request) =>
    client.ClientSecretJwt(secret, {
      [client.modifyAssertion]: (_, payload) => void (payload.aud = server.token_endpoint),
    })(server, ...request);

const METHODS: readonly (readonly [string, Method])[] = [
  ['client_secret_post', client.ClientSecretPost],
  ['client_secret_basic', client.ClientSecretBasic],
  ['client_secret_basic', UnescapedBasic],
  ['client_secret_jwt', client.ClientSecretJwt],
  ['client_secret_jwt', JwtForEndpoint],
];

/** A provider lists the methods that it knows, and not the one that this client is registered for. */
export class ClientAuthentication {
  #accepted: Method | undefined;

  constructor(
    private readonly secret: string,
    private readonly setting: string,
  ) {}

  /** Sends the request with each method in turn, until the provider stops refusing the client. */
  async send<T>(
    server: client.ServerMetadata,
    request: (auth: client.ClientAuth) => Promise<T>,
  ): Promise<T> {
    let refusal: unknown;
    for (const method of this.#methodsFor(server)) {
      try {
        const result = await request(method(this.secret));
        this.#accepted = method;
        return result;
      } catch (error) {
        // The last refusal may have used the code up, so the next sign-in begins with this method.
        if (isSpentCode(error)) this.#accepted = method;
        if (!isRefusal(error)) throw error;
        refusal ??= error;
      }
    }
    throw refusal;
  }

  #methodsFor({ token_endpoint_auth_methods_supported: offered }: client.ServerMetadata): Method[] {
    const names = this.setting === 'auto' ? (offered ?? []) : [this.setting];
    const usable = METHODS.filter(([name]) => names.includes(name)).map(([, method]) => method);
    // Basic is the standard's default.
    const methods = usable.length > 0 ? usable : [client.ClientSecretBasic, UnescapedBasic];
    return methods.toSorted((a, b) => Number(b === this.#accepted) - Number(a === this.#accepted));
  }
}

/** Whether the provider has said no to this application, rather than to one sign-in's code. */
export function isRefusal(error: unknown): boolean {
  if (error instanceof client.ResponseBodyError) return !isSpentCode(error);
  if (error instanceof client.WWWAuthenticateChallengeError) return true;
  // Some send a status and no JSON.
  const { cause } = error instanceof client.ClientError ? error : {};
  return cause instanceof Response && [400, 401, 403].includes(cause.status);
}

function isSpentCode(error: unknown): boolean {
  return error instanceof client.ResponseBodyError && /^invalid_(?:grant|code)$/.test(error.error);
}
