// ICU's message format. The kernel does not import this file, so that a project which has no use for it does not load it.

import { types } from 'node:util';
import { IntlMessageFormat, type Formatters } from 'intl-messageformat';
import { BoundedMap } from '../values/bounded-map.js';
import { readDate } from '../values/scalars.js';
import { cachedIntl } from './cached-intl.js';
import type { Formats } from './formats.js';
import type { Locale } from './locale.js';
import { candidatesFor } from './time-zones.js';

/** The values of a text's placeholders. */
export type Values = Readonly<Record<string, unknown>>;

/** A text may be put together from data, so the cache has a bound. */
const CACHED_MESSAGES = 2000;

/** The library's numbers for the kinds of a message's elements. */
const [LITERAL, PLAIN, DATE, TIME] = [0, 1, 3, 4];

/** A parsed text. */
export class Message {
  readonly #format: IntlMessageFormat;
  readonly #kinds = new Map<string, Set<number>>();
  #timeZone = 'UTC';

  /** Throws if the text is not in ICU's format. */
  constructor(text: string, language: string) {
    // In ICU's format, the apostrophe of `l'{x}` would swallow the placeholder. Only '{' and '}' quote here.
    const source = text.replace(/'[{}]'|''?/g, (found) => (found.length === 3 ? found : "''"));
    // The library's own cache is one for each message, and knows no time zone.
    const formatters: Formatters = {
      getNumberFormat: (_, options) => cachedIntl(Intl.NumberFormat, language, options),
      getPluralRules: (_, options) => cachedIntl(Intl.PluralRules, language, options),
      getDateTimeFormat: (_, options) =>
        cachedIntl(Intl.DateTimeFormat, language, { ...options, timeZone: this.#timeZone }),
    };
    this.#format = new IntlMessageFormat(source, language, {}, { ignoreTag: true, formatters });
    for (const [name, kind] of placeholdersIn(this.#format.getAst()))
      this.#kinds.set(name, (this.#kinds.get(name) ?? new Set<number>()).add(kind));
  }

  get placeholders(): string[] {
    return [...this.#kinds.keys()];
  }

  /** A value that is an object stays a piece of its own. Throws if a value is missing. */
  pieces(values: Values = {}, formats: Formats): unknown[] {
    const filled = this.#filledWithText(values);
    if (filled !== undefined) return [filled];
    this.#timeZone = formats.timeZone;
    const given = Object.entries(values).map(([name, value]) => [
      name,
      asArgument(value, this.#kinds.get(name), formats),
    ]);
    return [this.#format.format<object>(Object.fromEntries(given) as {})].flat();
  }

  /** Most messages only put text in place of `{name}`, which needs none of the library's work. */
  #filledWithText(values: Values): string | undefined {
    let filled = '';
    for (const element of this.#format.getAst()) {
      const kind = Number(element.type);
      if ((kind !== LITERAL && kind !== PLAIN) || !('value' in element)) return undefined;
      const piece = kind === LITERAL ? element.value : values[element.value];
      if (typeof piece !== 'string') return undefined;
      filled += piece;
    }
    return filled;
  }
}

const english = new BoundedMap<string, Message>(CACHED_MESSAGES);

/** A text in a locale's language, or in English if it has no translation. */
export function piecesOf(locale: Locale, text: string, values?: Values): unknown[] {
  const translated = locale.catalog?.pieces(text, values, locale.formats);
  if (translated) return translated;
  if (!text.includes('{')) return [text];
  let message = english.get(text);
  if (!message) english.set(text, (message = parse(text)));
  return message.pieces(values, locale.formats);
}

function parse(text: string): Message {
  try {
    return new Message(text, 'en');
  } catch (cause) {
    throw new Error(`t cannot read the placeholders of "${text}". Write one as {name}.`, { cause });
  }
}

/** The library would write null and false as nothing, and a Date or a fraction as JavaScript does. */
function asArgument(value: unknown, kinds: Set<number> | undefined, formats: Formats): unknown {
  if (typeof value === 'string')
    return kinds?.has(DATE) || kinds?.has(TIME) ? (timeOf(value, formats) ?? value) : value;
  if (kinds?.size === 1 && kinds.has(PLAIN)) {
    if (types.isDate(value)) return formats.formatTime(value);
    // A whole number may be an id or a year.
    if (typeof value === 'number' && !Number.isInteger(value))
      return formats.numbers.format(String(value));
  }
  return typeof value === 'boolean' ? String(value) : (value ?? '');
}

/** A day stands for its noon in the reader's zone, so that it shows as the same day. */
function timeOf(text: string, { timeZone }: Formats): Date | undefined {
  const noon = /^\d{4}-\d\d-\d\d$/.test(text) && readDate(`${text}T12:00Z`);
  return noon ? candidatesFor(noon, timeZone)[0] : readDate(text);
}

function placeholdersIn(
  elements: ReturnType<IntlMessageFormat['getAst']>,
): [name: string, kind: number][] {
  return elements.flatMap((element): [string, number][] => {
    const kind = Number(element.type);
    if (kind === LITERAL || !('value' in element)) return [];
    const cases = 'options' in element ? Object.values(element.options) : [];
    return [[element.value, kind], ...cases.flatMap(({ value }) => placeholdersIn(value))];
  });
}
