import { promisify } from 'node:util';
import type { RequestHandler } from 'express';
import session, { type SessionData } from 'express-session';
import { inject, injectable } from 'inversify';
import { DomainEvents } from 'keelson/database/application';
import { Config, HttpError, Logger, withinRequest, type Request, type Response } from '#kernel';
import { accountEvent } from '../../application/accounts/account-event.js';
import { SessionRepository } from '../../application/accounts/session-repository.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';
import { Clock } from '../../domain/clock.js';
import { CsrfTokens, type FormOrigin } from './csrf-tokens.js';
import { sessionSecret } from './session-secret.js';
import { SessionStore } from './session-store.js';
import { Signer } from './signer.js';

declare module 'express-session' {
  interface SessionData {
    signIn?: { userId: number; credentialsVersion: number; at: number };
    draft?: FormOrigin & { values: Record<string, unknown> };
  }
}

const COOKIE = 'sid';

type Credentials = Pick<User, 'id' | 'credentialsVersion'>;

/** Cookie sessions. They open only on the routes that ask, so no other request costs a query or gets a cookie. */
@injectable()
export class BrowserSessions {
  @inject(DomainEvents) private readonly domainEvents?: DomainEvents;
  readonly csrf: CsrfTokens;
  readonly #open: RequestHandler;
  readonly #cookiePath: string;
  readonly #logger: Logger | undefined;

  constructor(
    sessions: SessionRepository,
    private readonly users: UserRepository,
    private readonly clock: Clock,
    private readonly config: Config,
    logger?: Logger,
  ) {
    this.#logger = logger;
    this.#cookiePath = config.get('http.basePath') || '/';
    const secret = sessionSecret(config);
    this.csrf = new CsrfTokens(new Signer(secret), config.get('http.basePath'));
    this.#open = session({
      name: COOKIE,
      secret,
      store: new SessionStore(sessions, (data) => this.#expiryOf(data)),
      resave: false,
      saveUninitialized: false,
      cookie: { httpOnly: true, sameSite: 'lax', secure: 'auto', path: this.#cookiePath },
    });
  }

  /** Loads the session, and gives templates `csrfToken()`. */
  async open(request: Request, response: Response): Promise<void> {
    await new Promise<void>((resolve, reject) => {
      let isOpen = false;
      this.#open(request, response, (error?: unknown) => {
        // express-session saves as the reply goes out, and reports a failure by calling again.
        if (isOpen) withinRequest(request, () => this.#logUnsaved(error));
        else if (error) reject(error);
        else resolve();
        isOpen = true;
      });
    });
    response.locals.csrfToken = () => this.csrf.issue(request, response);
    response.set('Cache-Control', 'no-store');
  }

  /** Refuses an unsafe request without its browser's token, in `_csrf` or `X-CSRF-Token`. */
  checkCsrf(request: Request): void {
    if (['GET', 'HEAD', 'OPTIONS'].includes(request.method) || this.csrf.isValid(request)) return;
    const isUnread = request.is('multipart') && !('_csrf' in request.body);
    const detail = isUnread
      ? 'The field _csrf has to come before the first file, and the DTO needs an @IsFile() field.'
      : 'The form had expired, and nothing was done. Please try again.';
    throw new HttpError(403, detail, { code: 'invalid_csrf_token' });
  }

  async userOf(request: Request): Promise<User | undefined> {
    const { signIn } = request.session;
    const user = signIn && (await this.users.find(signIn.userId));
    return signIn && user?.accepts(signIn.credentialsVersion) ? user : undefined;
  }

  async signIn(request: Request, user: Credentials): Promise<void> {
    const begin = (): Promise<void> => this.#begin(request, user);
    try {
      await (this.domainEvents?.publishWith(begin, () => accountEvent('signed_in', user)) ??
        begin());
    } catch (error) {
      // express-session saves again as the reply goes out.
      delete request.session?.signIn;
      throw error;
    }
  }

  /** The id changes, so that one planted before the sign-in is worth nothing after it. */
  async #begin(request: Request, { id, credentialsVersion }: Credentials): Promise<void> {
    const { draft } = request.session;
    await promisify(request.session.regenerate.bind(request.session))();
    request.session.signIn = { userId: id, credentialsVersion, at: this.clock.now().getTime() };
    // Someone else at the same computer must not get it.
    if (draft?.userId === id) request.session.draft = draft;
    this.csrf.begin(request);
    await this.save(request);
  }

  /** The browser may follow a redirect before express-session would have saved. */
  save(request: Request): Promise<void> {
    return promisify(request.session.save.bind(request.session))();
  }

  /** For a request whose change is stored already. Failing it now would say that the change was not. */
  async signInIfPossible(request: Request, user: User): Promise<void> {
    await this.signIn(request, user).catch((error: unknown) => this.#logUnsaved(error));
  }

  async signOut(request: Request, response: Response): Promise<void> {
    await promisify(request.session.destroy.bind(request.session))();
    response.clearCookie(COOKIE, { path: this.#cookiePath });
  }

  #logUnsaved(error: unknown): void {
    this.#logger?.error('A session could not be saved.', { error });
  }

  #expiryOf({ signIn }: SessionData): Date {
    const idle = this.clock.now().getTime() + this.config.get('auth.sessionIdleMinutes') * 60_000;
    const absolute = (signIn?.at ?? Infinity) + this.config.get('auth.sessionHours') * 3_600_000;
    return new Date(Math.min(idle, absolute));
  }
}
