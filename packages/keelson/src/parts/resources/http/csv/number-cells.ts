import { readingsOf, readTypedNumber } from '../../../../values/typed-numbers.js';
import { BadCell } from './csv-errors.js';

const CURRENCY = /\p{Sc}|\b(?:EUR|USD|GBP|CHF)\b/u;
/** As an accountant writes a negative amount: `(19.90)` or `19.90-`. */
const NEGATIVE = /^\((.+)\)$|^([^-]+)-$/;

/** Reads the numbers of one column. */
export class NumberCells {
  #currency: string | undefined;

  /** Gives the number as JSON has it. What is no number goes on as it is, for the DTO to refuse. */
  read(cell: string): string | BadCell {
    if (cell.length > 100) return cell;
    const currency = CURRENCY.exec(cell)?.[0];
    // The sign is dropped, which would make dollars and euros the same.
    if (currency && currency !== (this.#currency ??= currency))
      return new BadCell(
        'isOneCurrency',
        '$property is in another currency than the lines before it, which have $constraint1',
        this.#currency,
      );

    const bare = cell
      .replace(CURRENCY, '')
      .trim()
      .replace(/^([-−])\s+/, '-');
    // Excel's accounting format writes zero so.
    if (currency && bare === '-') return '0';
    const negative = NEGATIVE.exec(bare);
    const text = negative ? `-${(negative[1] ?? negative[2] ?? '').trim()}` : bare;
    const readings = readingsOf(text);
    if (!readings) return readTypedNumber(text) ?? withoutExponent(text) ?? cell;
    const { small, large } = readings;
    return new BadCell(
      'isUnambiguous',
      `$property could be ${small} or ${large}. Type the one you mean`,
    );
  }
}

/** `1.299E+03` is 1299. In `1.23E+06`, the digits before the mark have been rounded away. */
function withoutExponent(text: string): string | BadCell | undefined {
  const [, sign, first, rest = '', power] =
    /^([+-]?)(\d)(?:[.,](\d+))?e([+-]?\d\d?)$/i.exec(text) ?? [];
  if (!first) return undefined;
  const places = rest.length - Number(power);
  if (places < 0) return rest === '' ? sign + first + '0'.repeat(-places) : SHORTENED;
  const digits = (first + rest).padStart(places + 1, '0');
  return `${sign}${digits.slice(0, digits.length - places)}.${digits.slice(digits.length - places)}0`;
}

export const SHORTENED = new BadCell(
  'isExact',
  '$property is a number that the spreadsheet has shortened. Format the column as text, and fill it in again',
);
