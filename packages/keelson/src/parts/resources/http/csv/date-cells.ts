import { Refusal } from '../../../../dto/refusal.js';
import { inTypedZone } from '../../../../dto/typed-values.js';
import { currentLocale } from '../../../../exchange/current-locale.js';
import { Formats } from '../../../../locale/formats.js';
import { readTypedDay, readTypedTime } from '../../../../locale/typed-dates.js';
import { BadCell } from './csv-errors.js';

/** Which comes first in `01/02/2027`. */
export type DateOrder = 'dmy' | 'mdy';

const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})(?!\d)\.?/;
const SHORT_YEAR = /^\d\d?[-/. ]+(?:\d\d?|\p{L}{3,})[-/. ]+\d\d(?!\d)/u;
const MIDNIGHT = /[ T]+(?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? ?AM)$/i;

const NO_DAY = new BadCell(
  'isDay',
  '$property must be a real day, such as $constraint1',
  '2027-12-31',
);
const NO_TIME = new BadCell(
  'isDate',
  '$property must be a real day with its time, such as $constraint1',
  '2027-12-31 14:30',
);
const NO_CENTURY = new BadCell(
  'isUnambiguous',
  '$property needs a year of four digits, as in 2027-12-31',
);

/** Reads the dates of one column. A user's language says nothing about a file, which may come from anywhere. */
export class DateCells {
  /** The orders that some cell leaves no doubt about, as `13/02/2027` does. */
  readonly #shown = new Set<DateOrder>();
  readonly #plain: Formats;
  readonly #named: Formats;

  constructor(
    timeZone: string,
    private readonly stated: DateOrder | undefined,
  ) {
    this.#plain = new Formats(undefined, timeZone);
    this.#named = new Formats(currentLocale().formats.language, timeZone);
  }

  /** Call it for every cell before reading the first. */
  observe(cell: string): void {
    const [, first, , second] = YEAR_LAST.exec(normalised(cell)) ?? [];
    const order = orderShownBy(Number(first), Number(second));
    if (order) this.#shown.add(order);
  }

  readDay(cell: string): string | BadCell {
    const text = this.#withYearFirst(normalised(cell).replace(MIDNIGHT, ''));
    if (text instanceof BadCell) return text;
    return readTypedDay(text, this.#formatsFor(text).days) ?? refusalOf(text, NO_DAY);
  }

  readTime(cell: string): string | BadCell {
    const text = this.#withYearFirst(normalised(cell));
    if (text instanceof BadCell) return text;
    const time = readTypedTime(text, this.#formatsFor(text));
    if (!time) return refusalOf(text, NO_TIME);
    const placed = inTypedZone(time, undefined, this.#plain.timeZone);
    return placed instanceof Refusal ? new BadCell(placed.code, placed.message) : placed;
  }

  #withYearFirst(text: string): string | BadCell {
    const [whole, first = '', mark, second = '', year] = YEAR_LAST.exec(text) ?? [];
    if (!whole) return text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
    const [only, other] = this.#shown;
    // Dots stand only between a day and its month, as in a form.
    const order =
      this.stated ??
      orderShownBy(Number(first), Number(second)) ??
      (other ? undefined : (only ?? (mark === '.' ? 'dmy' : undefined)));
    const padded = [first, second].map((piece) => piece.padStart(2, '0'));
    const [asMdy, asDmy] = [padded, padded.toReversed()].map((pieces) =>
      [year, ...pieces].join('-'),
    );
    const isReal = padded.every((piece) => piece !== '00' && piece <= '12');
    if (!order && asDmy !== asMdy && isReal)
      return new BadCell(
        'isUnambiguous',
        `$property could be ${asDmy} or ${asMdy}. Write the one you mean in that form, or choose the order for the whole file`,
      );
    return (order === 'mdy' ? asMdy : asDmy) + text.slice(whole.length);
  }

  /** The language is only for the names of months. */
  #formatsFor(text: string): Formats {
    return /^\d{4}/.test(text) ? this.#plain : this.#named;
  }
}

function orderShownBy(first: number, second: number): DateOrder | undefined {
  if (first > 12 === second > 12) return undefined;
  return first > 12 ? 'dmy' : 'mdy';
}

function refusalOf(text: string, usual: BadCell): BadCell {
  return SHORT_YEAR.test(text) ? NO_CENTURY : usual;
}

/** Without the weekday that a long date begins with. */
function normalised(cell: string): string {
  return cell
    .slice(0, 100)
    .normalize('NFKC')
    .replace(/[\u200b-\u200f]/g, '')
    .replace(/[‐‑–−]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^\p{L}+\.?, (?!\d{4})/u, '');
}
