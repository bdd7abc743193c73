import { IntlMessageFormat } from 'intl-messageformat';
import { entry, type Engine } from './engine.js';
import { entriesOf, isCollection, isMarkup, markup, textOf } from './values.js';

/** A text may be put together from data, so the cache has a bound. */
const CACHED_MESSAGES = 2000;

/** Adds the filter `t`, which fills in a text's placeholders as ICU's message format says. */
export function addTranslation({ filters }: Engine): void {
  const messages = new Map<string, IntlMessageFormat>();
  const escape = entry(filters, 'escape');

  filters.t = function (written, parameters) {
    const text = textOf(written);
    if (!text.includes('{')) return text;
    const [given] = parameters || [];
    if (given !== undefined && !isCollection(given))
      throw new Error(`The t filter takes a hash, as in '${text}'|t({ name: value }).`);

    if (messages.size >= CACHED_MESSAGES) messages.clear();
    const message = messages.get(text) ?? parse(text);
    messages.set(text, message);
    const values = entriesOf(given).map(([name, value]) => [name, asArgument(value)]);
    const pieces = [message.format<object>(Object.fromEntries(values) as {})].flat();

    // A captured block, such as a link, stays markup. The words around it are escaped.
    if (!pieces.some(isMarkup) || !this.template.options.autoescape)
      return pieces.map(textOf).join('');
    const html = pieces.map((piece) => (isMarkup(piece) ? piece : escape.call(this, piece, false)));
    return markup(html.map(textOf).join(''));
  };
}

function parse(text: string): IntlMessageFormat {
  // In ICU's format, the apostrophe of `l'{x}` would swallow the placeholder. Only '{' and '}' quote here.
  const source = text.replace(/'[{}]'|''?/g, (found) => (found.length === 3 ? found : "''"));
  try {
    return new IntlMessageFormat(source, 'en', undefined, { ignoreTag: true });
  } catch (cause) {
    throw new Error(`The t filter cannot read the placeholders of "${text}".`, { cause });
  }
}

/** The library would write null, false and 0 alike as nothing. */
function asArgument(value: unknown): unknown {
  return typeof value === 'boolean' || (value ?? null) === null ? textOf(value) : value;
}
