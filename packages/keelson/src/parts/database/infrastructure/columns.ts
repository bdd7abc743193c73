// Columns whose values are not an entity's as they come. Null and undefined pass through each conversion.

import type { ColumnType } from 'kysely';
import { fromHundredths, STORABLE_DECIMAL, toHundredths } from '../../../values/hundredths.js';

/** `boolean`. SQLite gives 0 or 1. */
export type BooleanColumn<Absent = never> = ColumnType<
  boolean | number | Absent,
  boolean | Absent,
  boolean | Absent
>;

/** `timestamptz`. SQLite gives text. */
export type MomentColumn<Absent = never> = ColumnType<
  Date | string | Absent,
  Date | Absent,
  Date | Absent
>;

/** `bigint`, for a decimal with two places. SQLite has no exact `numeric`, and this sorts and adds up exactly. */
export type HundredthsColumn<Absent = never> = ColumnType<
  number | bigint | Absent,
  bigint | Absent,
  bigint | Absent
>;

/** A boolean, from either engine's value. */
export const readBoolean = conversion((value: boolean | number) => Boolean(value));

/** A moment, or a day's midnight in UTC. */
export const readDate = conversion((value: Date | string) => new Date(value));

/** 1990 is `19.90`. */
export const readHundredths = conversion(fromHundredths);

/** `19.90` is 1990. A third place is refused, not rounded. */
export const writeHundredths = conversion((decimal: string) => {
  if (!STORABLE_DECIMAL.test(decimal))
    throw new RangeError(`"${decimal}" is not a decimal of up to 16 digits and two places.`);
  return toHundredths(decimal);
});

type Conversion<From, To> = <Value extends From | null | undefined>(
  value: Value,
) => To | Extract<Value, null | undefined>;

function conversion<From, To>(convert: (value: From) => To): Conversion<From, To> {
  return ((value: From | null | undefined) =>
    value === null || value === undefined ? value : convert(value)) as Conversion<From, To>;
}
