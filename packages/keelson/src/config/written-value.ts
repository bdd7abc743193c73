import { isRecord } from '../values/is-record.js';

/** A number or boolean as its parser guessed it, with its text, since the schema has the last word. */
export class GuessedScalar {
  constructor(
    readonly text: string,
    readonly value: unknown,
  ) {}
}

export function isMap(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof GuessedScalar);
}

/** Replaces each guess by its value, and nests dotted keys. */
export function plainValue(written: unknown): unknown {
  if (written instanceof GuessedScalar) return written.value;
  if (Array.isArray(written)) return written.map(plainValue);
  if (!isMap(written)) return written;
  return Object.entries(written).reduce<unknown>(
    (map, [key, value]) => mergeMaps(map, nest(key, plainValue(value))),
    {},
  );
}

/** `a.b` and 1 give `{ a: { b: 1 } }`. */
export function nest(dottedKey: string, value: unknown): unknown {
  return dottedKey.split('.').reduceRight((inner, name) => ({ [name]: inner }), value);
}

/** Maps merge deeply; anything else replaces the earlier value. */
export function mergeMaps(earlier: unknown, later: unknown): unknown {
  if (!isMap(earlier) || !isMap(later)) return later;
  const merged = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later))
    merged.set(key, mergeMaps(merged.get(key), value));
  return Object.fromEntries(merged);
}
