// Exact arithmetic on a `decimal` field's text. JavaScript's numbers would give 0.1 + 0.2 wrongly.

import { fromHundredths, toHundredths } from '../../../values/hundredths.js';
import { AmountTooLarge } from './record-errors.js';

/** Of a decimal field, in hundredths. */
const LIMIT = 10n ** 18n;

/** The sum of amounts such as `19.90`, with two places. */
export function sum(amounts: Iterable<string>): string {
  let total = 0n;
  for (const amount of amounts) total += hundredthsOf(amount);
  return written(total);
}

/** An amount times a quantity or a rate such as `'0.19'`, rounded to two places. A half is rounded away from zero. */
export function times(amount: string, factor: number | string): string {
  const { digits, places } = read(String(factor));
  const [product, unit] = [hundredthsOf(amount) * digits, 10n ** BigInt(places)];
  return written((2n * product + (product < 0n ? -unit : unit)) / (2n * unit));
}

/** Below 0 if the first amount is the smaller, 0 if they are equal, and otherwise above 0. */
export function compareAmounts(first: string, second: string): number {
  return Math.sign(Number(hundredthsOf(first) - hundredthsOf(second)));
}

function hundredthsOf(amount: string): bigint {
  if (read(amount).places > 2)
    throw new RangeError(`The amount ${amount} has more than two places.`);
  return toHundredths(amount);
}

function read(text: string): { digits: bigint; places: number } {
  const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (!whole) throw new RangeError(`"${text}" is not a decimal such as 19.90.`);
  return { digits: BigInt(whole + fraction), places: fraction.length };
}

function written(hundredths: bigint): string {
  if (hundredths >= LIMIT || hundredths <= -LIMIT) throw new AmountTooLarge();
  return fromHundredths(hundredths);
}
