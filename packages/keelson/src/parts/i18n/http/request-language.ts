import { declareLanguage } from '../../../exchange/current-locale.js';
import { prefersHtml, type Request, type Response, type Router } from '../../../index.js';
import type { LocaleChoice, LocaleSource } from '../../../locale/locale-source.js';
import { Locale, type RequestLocale } from '../../../locale/locale.js';
import { isRecord } from '../../../values/is-record.js';
import { formKeyOf } from '../../forms/http/form-key.js';
import type { LocalePreferences } from '../application/locale-preferences.js';
import { choiceInCookie, keepInCookie, readChoice, writeChoice } from './locale-cookie.js';

export interface LanguageServices {
  readonly locales: LocaleSource;
  readonly router: Router;
  readonly preferences: LocalePreferences | undefined;
  /** The preferred language if that is offered, else the best of `Accept-Language`. */
  languageOf(request: Request, preferred?: string | null): string | undefined;
}

/** One request's locale: the user's choice, else the cookie's, else that of `Accept-Language`. */
export class RequestLanguage implements RequestLocale {
  locale: Locale;
  #isTyped: boolean | undefined;
  #knownUserId: number | undefined;

  constructor(
    private readonly request: Request,
    private readonly response: Response,
    private readonly services: LanguageServices,
  ) {
    this.locale = this.#localeFor(choiceInCookie(request));
  }

  get isTyped(): boolean {
    const { request } = this;
    const { router } = this.services;
    return (this.#isTyped ??=
      !request.path.startsWith(`${router.basePath}/api/`) &&
      (formKeyOf(request) !== undefined ||
        prefersHtml(request) ||
        Boolean(router.matching(request)[0]?.route.description.hidden)));
  }

  /** Nobody is signed in, as far as can be told without asking the database. */
  get isVisitor(): boolean {
    const { request } = this;
    return this.#userId() === undefined && ('session' in request || !request.cookies.sid);
  }

  /** Takes on the choice of the request's user, once a guard or a sign-in has made one known. */
  learnUser(): Promise<void> | undefined {
    const userId = this.#userId();
    if (userId === undefined || userId === this.#knownUserId) return undefined;
    this.#knownUserId = userId;
    return this.services.preferences?.find(userId).then((chosen) => {
      const { request, response } = this;
      const inCookie = choiceInCookie(request);
      // A cookie with a zone mirrors a user's choice, and so that of whoever was signed in before.
      const choice = chosen ?? (inCookie.timeZone ? {} : inCookie);
      this.locale = this.#localeFor(choice, userId);
      declareLanguage(request, response);
      const isBrowser = !request.headers.authorization && !response.headersSent;
      if (isBrowser && writeChoice(choice) !== writeChoice(inCookie))
        keepInCookie(response, choice, this.services.router.basePath);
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
    if (!shownIn || !request.is('urlencoded')) return own;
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
