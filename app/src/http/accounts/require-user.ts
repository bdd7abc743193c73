import { injectable } from 'inversify';
import {
  HttpError,
  prefersHtml,
  redirect,
  Router,
  type Middleware,
  type Next,
  type Reply,
  type Request,
  type Response,
  type RouteDescription,
} from '#kernel';
import { AccessTokens } from '../../application/accounts/access-tokens.js';
import type { User } from '../../domain/accounts/user.js';
import { bearerToken } from './bearer-token.js';
import { BrowserSessions } from './browser-sessions.js';

/** Lets only a signed-in user through, and gives handlers the `user` attribute. */
@injectable()
export class RequireUser implements Middleware {
  static readonly provides = ['user'];
  static readonly description: RouteDescription = { scheme: 'bearer', problems: [401] };

  protected readonly takesTokens: boolean = true;

  constructor(
    private readonly tokens: AccessTokens,
    private readonly sessions: BrowserSessions,
    private readonly router: Router,
  ) {}

  async process(request: Request, response: Response, next: Next): Promise<unknown> {
    const token = this.takesTokens ? bearerToken(request) : undefined;
    const isProgram = token !== undefined || this.#isApi(request);
    const user = isProgram ? await this.#byToken(token) : await this.#byCookie(request, response);
    if (!user) return this.#refuse(request, isProgram, token);

    this.authorize(user);
    response.locals.user = user;
    response.set('Cache-Control', 'no-store');
    return next();
  }

  /** A subclass throws here to refuse a user. */
  protected authorize(_user: User): void {}

  async #byToken(token: string | undefined): Promise<User | undefined> {
    return token === undefined ? undefined : this.tokens.ownerOf(token);
  }

  async #byCookie(request: Request, response: Response): Promise<User | undefined> {
    await this.sessions.open(request, response);
    const user = await this.sessions.userOf(request);
    if (user) this.sessions.checkCsrf(request);
    return user;
  }

  #isApi(request: Request): boolean {
    return `${decodeURI(request.path)}/`.startsWith(`${this.router.basePath}/api/`);
  }

  #refuse(request: Request, isProgram: boolean, token: string | undefined): Reply {
    if (!isProgram && prefersHtml(request) && this.router.has('login')) {
      // Only a GET can be repeated by a redirect.
      return redirect(
        this.router.urlFor(
          'login',
          {},
          { next: request.method === 'GET' ? request.originalUrl : undefined },
        ),
        303,
      );
    }
    const headers = {
      'WWW-Authenticate': token === undefined ? 'Bearer' : 'Bearer error="invalid_token"',
    };
    throw new HttpError(401, 'Send a valid token as "Authorization: Bearer …".', { headers });
  }
}
