import { currentLocale } from '../exchange/current-locale.js';
import { piecesOf } from '../locale/message-format.js';
import { entry, type Engine } from './engine.js';
import { entriesOf, isCollection, isMarkup, markup, textOf } from './values.js';

/** Adds the filter `t`, which translates a text and fills in its placeholders as ICU's message format says. */
export function addTranslation({ filters }: Engine): void {
  const escape = entry(filters, 'escape');
  // A project's own filter of this name replaces it.
  filters.trans = (): never => {
    throw new Error("Translate with the filter t, as in {{ 'Hello, {name}'|t({ name }) }}.");
  };

  filters.t = function (written, parameters) {
    const text = textOf(written);
    if (!parameters) return piecesOf(currentLocale(), text).join('');
    const [given, ...more] = parameters;
    if (more.length > 0)
      throw new Error(
        "The t filter takes one hash. It has no domains, and uses the reader's language.",
      );
    if (given !== undefined && !isCollection(given) && text.includes('{'))
      throw new Error(`The t filter takes a hash, as in '${text}'|t({ name: value }).`);
    const values = given === undefined ? undefined : (entriesOf(given) as [string, unknown][]);
    if (values?.some(([name]) => isSymfonys(String(name), text)))
      throw new Error(
        `The t filter's placeholders are written {name}, and not %name% as in '${text}'.`,
      );
    const pieces = piecesOf(currentLocale(), text, values && Object.fromEntries(values));

    // A captured block, such as a link, stays markup. The words around it are escaped.
    if (!pieces.some(isMarkup) || !this.template.options.autoescape)
      return pieces.map(textOf).join('');
    const html = pieces.map((piece) => (isMarkup(piece) ? piece : escape.call(this, piece, false)));
    return markup(html.map(textOf).join(''));
  };
}

function isSymfonys(name: string, text: string): boolean {
  return text.includes('%') && (name.startsWith('%') || text.includes(`%${name}%`));
}
