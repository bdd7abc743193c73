// In a form, `amounts[8]=5&amounts[41]=2` may be rows with a gap or a map by id. Only the field that
// receives it can tell, so the list remembers its numbers.

import { isRecord } from './is-record.js';

const numbersOf = new WeakMap<readonly unknown[], string[]>();

/** Closes the gaps in the lists of freshly parsed data. */
export function closeGaps(value: unknown): unknown {
  if (isRecord(value)) {
    for (const key of Object.keys(value)) value[key] = closeGaps(value[key]);
    return value;
  }
  if (!Array.isArray(value)) return value;
  const list = Object.values(value).map(closeGaps);
  if (list.length < value.length) numbersOf.set(list, Object.keys(value));
  return list;
}

/** A form's list as a map from the numbers in its names. */
export function asMap(list: readonly unknown[]): Record<string, unknown> {
  const numbers = numbersOf.get(list);
  return Object.fromEntries(
    list.map((item, position) => [numbers?.[position] ?? position, withMaps(item)]),
  );
}

/** A form's value for a field of no particular type: a list with gaps is a map, at any depth. */
export function withMaps(value: unknown): unknown {
  if (Array.isArray(value)) return numbersOf.has(value) ? asMap(value) : value.map(withMaps);
  // What the parser makes has no prototype. Anything else is the application's own.
  if (!isRecord(value) || Object.getPrototypeOf(value) !== null) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, withMaps(item)]);
  return Object.setPrototypeOf(Object.fromEntries(entries), null);
}

/** A form's value for a list: rows with large numbers have been parsed as a map, and one value is a list of one. */
export function asList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  const keys = isRecord(value) ? Object.keys(value) : [];
  if (keys.length === 0 || !keys.every((key) => /^\d+$/.test(key))) return [value];
  return keys.sort((a, b) => Number(a) - Number(b)).map((key) => (value as never)[key]);
}
