import type { LocaleChoice } from '../../../locale/locale-source.js';
import type { Locale } from '../../../locale/locale.js';

/** The languages of `i18n.locales`, and the time zones. */
export abstract class Locales {
  /** Each language's name for itself, by its tag. The first is the default. */
  abstract readonly languages: ReadonlyMap<string, string>;
  /** The zones to choose from, sorted. */
  abstract readonly timeZones: readonly string[];

  /** What is missing from the choice, or is not offered, is the default. */
  abstract get(choice?: LocaleChoice): Locale;
  /** The offered language that comes closest to a tag: `de` for `de-CH`. */
  abstract findLanguage(tag: string): string | undefined;
  /** A zone's name as `timeZones` spells it. */
  abstract findTimeZone(name: string): string | undefined;
}
