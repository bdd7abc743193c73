import { inject, injectable } from 'inversify';
import {
  Router,
  type Middleware,
  type Next,
  type Request,
  type Response,
  type RouteDescription,
} from '#kernel';
import { AccessTokens } from '../../application/accounts/access-tokens.js';
import type { User } from '../../domain/accounts/user.js';
import { BrowserSessions } from './browser-sessions.js';
import { Callers } from './callers.js';
import { refuseStranger } from './refuse-stranger.js';
import { SessionAuthenticator } from './session-authenticator.js';
import { SignedInForms } from './signed-in-forms.js';
import { TokenAuthenticator } from './token-authenticator.js';

/** Lets only a signed-in user through, and gives handlers the `user` attribute. */
@injectable()
export class RequireUser implements Middleware {
  static readonly provides = ['user'];
  static readonly description: RouteDescription = { scheme: 'bearer', problems: [401] };

  protected readonly takesTokens: boolean = true;
  /** A property, so that a subclass's constructor need not pass it on. */
  @inject(Callers) private readonly callers: Callers;
  readonly #forms: SignedInForms;

  constructor(
    tokens: AccessTokens,
    sessions: BrowserSessions,
    private readonly router: Router,
  ) {
    this.#forms = new SignedInForms(sessions);
    // For a guard that is made without the container.
    const shipped = [new TokenAuthenticator(tokens), new SessionAuthenticator(sessions)];
    this.callers = new Callers(shipped, sessions, router);
  }

  async process(request: Request, response: Response, next: Next): Promise<unknown> {
    const caller = await this.callers.recognise(request, response, {
      takesTokens: this.takesTokens,
    });
    const { user } = caller;
    if (!user) return refuseStranger(request, caller, this.router, this.#forms);
    if (caller.isBrowser) await this.#forms.admit(request, response, user);

    response.locals.user = user;
    // Awaited, so that an async override cannot let its refusal slip.
    await Promise.resolve(this.authorize(user));
    response.set('Cache-Control', 'no-store');
    return next();
  }

  /** A subclass throws here to refuse a user. */
  protected authorize(_user: User): void {}
}
