import { declareLanguage } from '../../../exchange/current-locale.js';
import { prefersHtml, type Request, type Response, type Router } from '../../../index.js';
import type { LocaleChoice, LocaleSource } from '../../../locale/locale-source.js';
import { Locale, type RequestLocale } from '../../../locale/locale.js';
import { isRecord } from '../../../values/is-record.js';
import { andThen, type MaybePromise } from '../../../values/maybe-promise.js';
import { formKeyOf, isForm } from '../../forms/http/form-key.js';
import { choiceInCookie, keepInCookie, readChoice, writeChoice } from './locale-cookie.js';
import type { RecentPreferences } from './recent-preferences.js';

export interface LanguageServices {
  readonly locales: LocaleSource;
  readonly router: Router;
  readonly preferences: RecentPreferences | undefined;
  /** The preferred language if that is offered, else the best of `Accept-Language`. */
  languageOf(request: Request, preferred?: string | null): string | undefined;
}

/**
 * What a request's async context holds. Sockets and timers keep that long after the answer, and would
 * keep the whole request with it.
 */
class ScopedLocale implements RequestLocale {
  #isTyped: boolean | undefined;

  constructor(
    public locale: Locale,
    public source: { isTyped(): boolean } | undefined,
  ) {}

  get isTyped(): boolean {
    return (this.#isTyped ??= this.source?.isTyped() ?? false);
  }
}

/** One request's locale: the user's choice, else the cookie's, else that of `Accept-Language`. */
export class RequestLanguage {
  readonly scoped: ScopedLocale;
  #knownUserId: number | undefined;

  constructor(
    private readonly request: Request,
    private readonly response: Response,
    private readonly services: LanguageServices,
  ) {
    this.scoped = new ScopedLocale(this.#localeFor(choiceInCookie(request)), this);
  }

  /** Call it once the handler is done. */
  release(): void {
    this.scoped.source = undefined;
  }

  isTyped(): boolean {
    const { request } = this;
    const { router } = this.services;
    return (
      !request.path.startsWith(`${router.basePath}/api/`) &&
      (formKeyOf(request) !== undefined ||
        prefersHtml(request) ||
        Boolean(router.matching(request)[0]?.route.description.hidden))
    );
  }

  /** Nobody is signed in, as far as can be told without asking the database. */
  get isVisitor(): boolean {
    const { request } = this;
    return (
      this.#userId() === undefined && (Reflect.has(request, 'session') || !request.cookies.sid)
    );
  }

  /**
   * Takes on the choice of the request's user, once a guard or a sign-in has made one known.
   * `mayHaveChanged` reads it afresh.
   */
  learnUser(mayHaveChanged = false): MaybePromise<void> {
    const userId = this.#userId();
    const { request, response, services } = this;
    const isKnown = userId === this.#knownUserId && !mayHaveChanged;
    if (userId === undefined || isKnown || !services.preferences) return undefined;
    this.#knownUserId = userId;

    // A cookie with a zone mirrors a user's choice: one that another instance has saved, or that of
    // whoever was signed in before.
    const inCookie = choiceInCookie(request);
    const found = services.preferences.find(
      userId,
      (chosen) =>
        !mayHaveChanged &&
        (!inCookie.timeZone || writeChoice(chosen ?? {}) === writeChoice(inCookie)),
    );
    return andThen(found, (chosen) => {
      const choice = chosen ?? (inCookie.timeZone ? {} : inCookie);
      this.scoped.locale = this.#localeFor(choice, userId);
      declareLanguage(request, response);
      const isBrowser = !request.headers.authorization && !response.headersSent;
      if (isBrowser && writeChoice(choice) !== writeChoice(inCookie))
        keepInCookie(response, choice, services.router.basePath);
    });
  }

  #localeFor({ language, timeZone }: LocaleChoice, userId?: number): Locale {
    const { request, services } = this;
    const own = services.locales.get(
      { language: services.languageOf(request, language), timeZone },
      userId,
    );
    // A form is read in the formats that it was shown in, even if another tab has changed them since.
    const shownIn: unknown = isRecord(request.body) && request.body._formats;
    if (!shownIn || !isForm(request)) return own;
    const { formats } = services.locales.get(readChoice(shownIn));
    return new Locale(own.language, formats, own.catalog, userId);
  }

  #userId(): number | undefined {
    const user: unknown = this.response.locals.user;
    const { session } = this.request as { session?: { signIn?: { userId?: unknown } } };
    const id = isRecord(user) ? user.id : session?.signIn?.userId;
    return typeof id === 'number' ? id : undefined;
  }
}
