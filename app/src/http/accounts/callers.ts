import { injectable, multiInject } from 'inversify';
import { Config, Router, type Request, type Response } from '#kernel';
import type { User } from '../../domain/accounts/user.js';
import { apiPrefix } from './api-prefix.js';
import { Authenticator } from './authenticator.js';
import { bearerToken } from './bearer-token.js';
import { BrowserSessions } from './browser-sessions.js';

export interface Caller {
  readonly user: User | undefined;
  /** It was judged by what a browser sends by itself, and its session is open. */
  readonly isBrowser: boolean;
}

/** Finds out who sent a request. It asks the ambient authenticators after all the others. */
@injectable()
export class Callers {
  readonly #apiPrefixes: string[];

  constructor(
    @multiInject(Authenticator) private readonly authenticators: readonly Authenticator[],
    private readonly sessions: BrowserSessions,
    private readonly router: Router,
    config?: Config,
  ) {
    this.#apiPrefixes = ['/api', apiPrefix(config)];
  }

  async recognise(
    request: Request,
    response: Response,
    { takesTokens = true } = {},
  ): Promise<Caller> {
    const user = takesTokens ? await this.#ask(request, response, { isAmbient: false }) : undefined;
    // A token that is refused does not fall back on the cookie.
    const hasToken = takesTokens && bearerToken(request) !== undefined;
    if (user || hasToken || this.#isApi(request)) return { user, isBrowser: false };

    await this.sessions.open(request, response);
    return { user: await this.#ask(request, response, { isAmbient: true }), isBrowser: true };
  }

  async #ask(
    request: Request,
    response: Response,
    { isAmbient }: { isAmbient: boolean },
  ): Promise<User | undefined> {
    for (const authenticator of this.authenticators) {
      if (Boolean(authenticator.isAmbient) !== isAmbient) continue;
      const user = await authenticator.authenticate(request, response);
      if (user && !user.isDisabled) return user;
    }
    return undefined;
  }

  #isApi(request: Request): boolean {
    const path = `${decodeURI(request.path)}/`;
    return this.#apiPrefixes.some((prefix) => path.startsWith(`${this.router.basePath}${prefix}/`));
  }
}
