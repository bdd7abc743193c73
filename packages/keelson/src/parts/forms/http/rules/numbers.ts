import { Transform } from 'class-transformer';
import { IsInt, Matches, Max, Min } from 'class-validator';
import { readTypedAmount, Typed } from '../../../../dto/typed-values.js';
import { combine } from './combine.js';
import { Example } from './example.js';

const DECIMAL = /^(?:\+|(-))?(?=\.?\d)0*(\d*)(?:\.(\d{0,2})0*)?$/;
const LONGEST = 100;

/** A whole number of 32 bits. In a form, `1 299` is read too. */
export function IsInteger(): PropertyDecorator {
  return combine(Typed(readTypedAmount), IsInt(), Min(-(2 ** 31)), Max(2 ** 31 - 1), Example(1));
}

/** The id of another record. */
export function IsId(): PropertyDecorator {
  return combine(IsInt(), Example(1));
}

/**
 * A decimal as text, since a JSON number is not exact. `19.9` becomes `19.90`, and a third place is refused.
 * In a form, `19,90` and `1.299,00` are read too, and `1.500` is refused with both of its readings.
 */
export function IsExactDecimal(): PropertyDecorator {
  return combine(
    Typed(readTypedAmount, (value, { numbers }) =>
      typeof value === 'string' ? numbers.typed(value) : undefined,
    ),
    Transform(({ value }: { value: unknown }) =>
      typeof value === 'string' ? withTwoPlaces(value) : value,
    ),
    Matches(/^-?\d{1,16}(?:\.\d\d?)?$/, {
      message: '$property must be a decimal such as 19.90, with up to 16 digits and two places',
    }),
    Example('19.90'),
  );
}

function withTwoPlaces(text: string): string {
  const match = text.length < LONGEST && DECIMAL.exec(text.trim());
  if (!match) return text;
  const [, sign = '', whole, places = ''] = match;
  return `${sign}${whole || '0'}.${places.padEnd(2, '0')}`.replace(/^-(?=0\.00$)/, '');
}
