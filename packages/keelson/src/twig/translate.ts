import { currentLocale } from '../exchange/current-locale.js';
import { piecesOf } from '../locale/message-format.js';
import { entry, type Engine } from './engine.js';
import { entriesOf, isCollection, isMarkup, markup, textOf } from './values.js';

/** Adds the filter `t`, which translates a text and fills in its placeholders as ICU's message format says. */
export function addTranslation({ filters }: Engine): void {
  const escape = entry(filters, 'escape');

  filters.t = function (written, parameters) {
    const text = textOf(written);
    const [given] = parameters || [];
    if (given !== undefined && !isCollection(given) && text.includes('{'))
      throw new Error(`The t filter takes a hash, as in '${text}'|t({ name: value }).`);
    const values = given === undefined ? undefined : (entriesOf(given) as [string, unknown][]);
    const pieces = piecesOf(currentLocale(), text, values && Object.fromEntries(values));

    // A captured block, such as a link, stays markup. The words around it are escaped.
    if (!pieces.some(isMarkup) || !this.template.options.autoescape)
      return pieces.map(textOf).join('');
    const html = pieces.map((piece) => (isMarkup(piece) ? piece : escape.call(this, piece, false)));
    return markup(html.map(textOf).join(''));
  };
}
