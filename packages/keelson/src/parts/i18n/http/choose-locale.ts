import { inject, injectable, optional } from 'inversify';
import { exchangeOf } from '../../../exchange/exchange.js';
import { scopeOf } from '../../../exchange/request-id.js';
import {
  Logger,
  Problems,
  redirect,
  Router,
  withinRequest,
  type Middleware,
  type Next,
  type Request,
  type Response,
} from '../../../index.js';
import { BoundedMap } from '../../../values/bounded-map.js';
import { andThen, isPromise, type MaybePromise } from '../../../values/maybe-promise.js';
import { LocalePreferences } from '../application/locale-preferences.js';
import { ConfiguredLocales } from '../infrastructure/configured-locales.js';
import { linksTo, switchIn, type LanguageLink } from './language-switch.js';
import { keepInCookie, writeChoice } from './locale-cookie.js';
import { RecentPreferences } from './recent-preferences.js';
import { RequestLanguage, type LanguageServices } from './request-language.js';

const LONGEST_HEADER = 500;
const CACHED_HEADERS = 500;

/** Gives each request its locale. */
@injectable()
export class ChooseLocale implements Middleware {
  readonly #services: LanguageServices;
  readonly #accepted = new BoundedMap<string, string | undefined>(CACHED_HEADERS);

  constructor(
    private readonly locales: ConfiguredLocales,
    private readonly router: Router,
    private readonly problems: Problems,
    private readonly logger: Logger,
    @inject(LocalePreferences) @optional() preferences?: LocalePreferences,
  ) {
    this.#services = {
      locales,
      router,
      preferences: preferences && new RecentPreferences(preferences),
      languageOf: (request, preferred) =>
        (preferred && locales.findLanguage(preferred)) || this.#acceptedBy(request),
    };
  }

  process(request: Request, response: Response, next: Next): unknown {
    const switched = switchIn(request);
    if (switched) {
      const language = this.locales.findLanguage(switched.language);
      if (language) keepInCookie(response, { language }, this.router.basePath);
      return redirect(switched.url, 303);
    }

    const own = new RequestLanguage(request, response, this.#services);
    scopeOf(request).language = own.scoped;
    exchangeOf(request).beforeHandler = () => own.learnUser();
    this.#offerToTemplates(request, response, own);
    const isWrite = request.method !== 'GET' && request.method !== 'HEAD';
    return withinRequest(request, next).then(
      (reply) => {
        own.release();
        return andThen(this.#learnLate(own, isWrite), () => reply);
      },
      async (error: unknown) => {
        own.release();
        // After a server's failure, the database may be what is gone.
        if (this.problems.describeInEnglish(error, '').status < 500) await this.#learnLate(own);
        throw error;
      },
    );
  }

  /** For a sign-in, a new choice, and a user whom a guard has refused. The answer is settled, so a failure must not change it. */
  #learnLate(own: RequestLanguage, mayHaveChanged = false): MaybePromise<void> {
    const learning = own.learnUser(mayHaveChanged);
    if (!isPromise(learning)) return undefined;
    return learning.catch((error: unknown) => {
      this.logger.warn("A user's language could not be read.", { error });
    });
  }

  #offerToTemplates(request: Request, { locals }: Response, own: RequestLanguage): void {
    locals.languageLinks = (): LanguageLink[] => this.#linksFor(request, own);
    locals.localeFormats = (): string => writeChoice(own.scoped.locale.formats);
    locals.localeChoices = this.#choices;
  }

  readonly #choices = (): Record<string, ReadonlyMap<string, string>> => ({
    languages: this.locales.languages,
    timeZones: new Map(this.locales.timeZones.map((zone) => [zone, zone.replaceAll('_', ' ')])),
  });

  /** A signed-in user gets none, since their choice would overrule the switch. */
  #linksFor(request: Request, { isVisitor, scoped }: RequestLanguage): LanguageLink[] {
    const others = [...this.locales.languages].filter(([tag]) => tag !== scoped.locale.language);
    return isVisitor ? linksTo(others, request) : [];
  }

  #acceptedBy(request: Request): string | undefined {
    const header = request.headers['accept-language'];
    if (!header || header.length > LONGEST_HEADER) return undefined;
    if (!this.#accepted.has(header)) {
      // Express's own choice among offers would prefer English for `de-CH, en;q=0.9, de;q=0.8`.
      const wanted = request
        .acceptsLanguages()
        .filter((tag) => /^[a-z]{2,3}(?:[-_][a-z\d]{1,8})*$/i.test(tag));
      this.#accepted.set(header, wanted.map((tag) => this.locales.findLanguage(tag)).find(Boolean));
    }
    return this.#accepted.get(header);
  }
}
