// ICU's message format. The kernel does not import this file, so that a project which has no use for it does not load it.

import { IntlMessageFormat, type Formatters } from 'intl-messageformat';
import type { Locale } from './locale.js';

/** The values of a text's placeholders. */
export type Values = Readonly<Record<string, unknown>>;

/** A text may be put together from data, so the cache has a bound. */
const CACHED_MESSAGES = 2000;

/** A parsed text. */
export class Message {
  readonly #format: IntlMessageFormat;
  #timeZone = 'UTC';

  /** Throws if the text is not in ICU's format. */
  constructor(text: string, language: string) {
    // In ICU's format, the apostrophe of `l'{x}` would swallow the placeholder. Only '{' and '}' quote here.
    const source = text.replace(/'[{}]'|''?/g, (found) => (found.length === 3 ? found : "''"));
    const formatters: Formatters = {
      getNumberFormat: (_, options) => cached(Intl.NumberFormat, language, options),
      getPluralRules: (_, options) => cached(Intl.PluralRules, language, options),
      getDateTimeFormat: (_, options) =>
        cached(Intl.DateTimeFormat, language, { ...options, timeZone: this.#timeZone }),
    };
    this.#format = new IntlMessageFormat(source, language, {}, { ignoreTag: true, formatters });
  }

  get placeholders(): string[] {
    return [...new Set(placeholdersIn(this.#format.getAst()))];
  }

  /** A value that is an object stays a piece of its own. Throws if a value is missing. */
  pieces(values: Values = {}, timeZone: string): unknown[] {
    this.#timeZone = timeZone;
    const given = Object.entries(values).map(([name, value]) => [name, asArgument(value)]);
    return [this.#format.format<object>(Object.fromEntries(given) as {})].flat();
  }
}

const english = new Map<string, Message>();

/** A text in a locale's language, or in English if it has no translation. */
export function piecesOf(locale: Locale, text: string, values?: Values): unknown[] {
  const translated = locale.catalog?.pieces(text, values, locale.timeZone);
  if (translated) return translated;
  if (!text.includes('{')) return [text];
  if (english.size >= CACHED_MESSAGES) english.clear();
  const message = english.get(text) ?? parse(text);
  english.set(text, message);
  return message.pieces(values, locale.timeZone);
}

function parse(text: string): Message {
  try {
    return new Message(text, 'en');
  } catch (cause) {
    throw new Error(`t cannot read the placeholders of "${text}".`, { cause });
  }
}

/** The library would write null, false and 0 alike as nothing. */
function asArgument(value: unknown): unknown {
  return typeof value === 'boolean' ? String(value) : (value ?? '');
}

function placeholdersIn(elements: ReturnType<IntlMessageFormat['getAst']>): string[] {
  return elements.flatMap((element) => {
    const isLiteral = Number(element.type) === 0;
    if (isLiteral || !('value' in element)) return [];
    const cases = 'options' in element ? Object.values(element.options) : [];
    return [element.value, ...cases.flatMap(({ value }) => placeholdersIn(value))];
  });
}

const formatters = new Map<string, unknown>();

/** The library's own cache is one for each message, and knows no time zone. */
function cached<T>(
  type: new (languages: string[], options: never) => T,
  language: string,
  options: object | undefined,
): T {
  const key = `${type.name} ${language} ${JSON.stringify(options)}`;
  if (!formatters.has(key)) formatters.set(key, new type([language, 'en'], options as never));
  return formatters.get(key) as T;
}
