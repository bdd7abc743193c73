import { fillIn, type Phrase } from '../values/phrases.js';
import { Formats } from './formats.js';

type Values = Phrase['values'];

/** The translations into one language. Each method gives undefined for a text that has none. */
export interface Catalog {
  readonly direction: 'ltr' | 'rtl';
  /** A value that is an object stays a piece of its own. */
  pieces(text: string, values: Values, formats: Formats): unknown[] | undefined;
  /** Finds the key of a message whose values are in it already, and those values. */
  match(message: string): Phrase | undefined;
}

/** The language and the time zone that some work is done in. */
export class Locale {
  /** @internal */
  constructor(
    /** Such as `de` or `pt-BR`. */
    readonly language: string,
    /** @internal */
    readonly formats: Formats,
    /** @internal */
    readonly catalog?: Catalog,
    /** @internal The signed-in user whom the work is done for. */
    readonly userId?: number,
  ) {}

  /** Such as `Europe/Berlin`. */
  get timeZone(): string {
    return this.formats.timeZone;
  }

  /** For HTML's `dir`. */
  get direction(): 'ltr' | 'rtl' {
    return this.catalog?.direction ?? 'ltr';
  }

  /** How a day is typed, such as `DD.MM.YYYY`. */
  get dayPattern(): string {
    return this.formats.days.pattern;
  }

  /** @internal */
  find(text: string, values?: Values): string | undefined {
    return this.catalog?.pieces(text, values, this.formats)?.join('');
  }

  /** @internal For the package's own texts, whose placeholders are plain, so that English needs no parser. */
  t(text: string, values?: Values): string {
    return this.find(text, values) ?? fillIn({ text, values });
  }
}

/** What holds without the part i18n, and outside of requests and jobs: English, ISO 8601 and UTC. */
export const PLAIN_LOCALE = new Locale('en', new Formats(undefined, 'UTC'));

/** A request's locale, which changes once its user is known. */
export interface RequestLocale {
  readonly locale: Locale;
  /** A person has typed its form or query into a page. What a program sends is read alike in every locale. */
  readonly isTyped: boolean;
}
