import { Transform } from 'class-transformer';
import { IsInt, Matches, Max, Min, ValidateBy } from 'class-validator';
import { readTypedAmount, Typed } from '../../../../dto/typed-values.js';
import { STORABLE_DECIMAL, toHundredths } from '../../../../values/hundredths.js';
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
 * It may be negative, unless you give a bound such as `{ min: '0' }`.
 */
export function IsExactDecimal({
  min,
  max,
}: { min?: string | number; max?: string | number } = {}): PropertyDecorator {
  return combine(
    Typed(readTypedAmount, (value, { numbers }) =>
      typeof value === 'string' ? numbers.typed(value) : undefined,
    ),
    Transform(({ value }: { value: unknown }) =>
      typeof value === 'string' ? withTwoPlaces(value) : value,
    ),
    Matches(STORABLE_DECIMAL, {
      message: '$property must be a decimal such as 19.90, with up to 16 digits and two places',
    }),
    ...(min === undefined
      ? []
      : [bounded('minAmount', min, { message: '$property must not be less than $constraint1' })]),
    ...(max === undefined
      ? []
      : [
          bounded('maxAmount', max, { message: '$property must not be greater than $constraint1' }),
        ]),
    Example(withTwoPlaces(String(max ?? min ?? '19.90'))),
  );
}

function bounded(
  name: 'minAmount' | 'maxAmount',
  bound: string | number,
  options: { message: string },
): PropertyDecorator {
  if (!STORABLE_DECIMAL.test(String(bound)))
    throw new TypeError(`@IsExactDecimal() takes a bound such as '19.90', and not ${bound}.`);
  const limit = toHundredths(bound);
  const validate = (value: unknown): boolean =>
    // What is no decimal has an error already.
    typeof value !== 'string' ||
    !STORABLE_DECIMAL.test(value) ||
    (name === 'minAmount' ? toHundredths(value) >= limit : toHundredths(value) <= limit);
  return ValidateBy({ name, constraints: [bound], validator: { validate } }, options);
}

function withTwoPlaces(text: string): string {
  const match = text.length < LONGEST && DECIMAL.exec(text.trim());
  if (!match) return text;
  const [, sign = '', whole, places = ''] = match;
  return `${sign}${whole || '0'}.${places.padEnd(2, '0')}`.replace(/^-(?=0\.00$)/, '');
}
