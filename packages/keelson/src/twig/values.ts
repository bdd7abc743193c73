// JavaScript's values as Twig sees them.

import { types } from 'node:util';

/** Text that is escaped already. twig.js keeps it in a String object. */
export function isMarkup(value: unknown): value is string {
  return types.isStringObject(value);
}

export function markup(html: string): unknown {
  return html === '' ? '' : Object.assign(new String(html), { twigMarkup: true });
}

/** Markup as text, a Map as a hash, and any other collection as a list. */
export function plain(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if (isMarkup(value)) return String(value);
  if (types.isMap(value)) return hashOf(value);
  return Symbol.iterator in value && !Buffer.isBuffer(value)
    ? [...(value as Iterable<unknown>)]
    : value;
}

/** twig.js keeps the order of a hash's keys in one more key, since numeric ones would lose it. It is hidden here, so that a function gets a plain object. */
export function hashOf(entries: Iterable<readonly [unknown, unknown]>): object {
  const byKey = new Map([...entries].map(([key, value]) => [textOf(key), value]));
  const order = { value: [...byKey.keys()], writable: true, configurable: true, enumerable: false };
  return Object.defineProperty(Object.fromEntries(byKey), '_keys', order);
}

export function isCollection(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return !types.isDate(value) && !isMarkup(value) && !Buffer.isBuffer(value);
}

/** The keys and values of a list or a hash. Anything else has none. */
export function entriesOf(value: unknown): [unknown, unknown][] {
  if (types.isMap(value)) return [...value];
  const collection = plain(value);
  if (Array.isArray(collection)) return [...collection.entries()];
  if (!isCollection(collection)) return [];
  const { _keys: keys } = collection as { _keys?: unknown };
  if (!Array.isArray(keys)) return Object.entries(collection);
  return keys.map((key: string) => [key, Reflect.get(collection, key)]);
}

export function valuesOf(value: unknown): unknown[] {
  return entriesOf(value).map(([, item]) => item);
}

/** A collection of the same kind as `model`, with other entries. */
export function like(model: unknown, entries: readonly [unknown, unknown][]): unknown {
  return Array.isArray(model) ? entries.map(([, value]) => value) : hashOf(entries);
}

export function textOf(value: unknown): string {
  return String((value ?? '') as string);
}

/** By code points, as PHP's multibyte functions count. */
export function charactersOf(value: unknown): string[] {
  return Array.from(textOf(value));
}

/** An instance of a class is not empty, even if it shows no field. */
export function isEmpty(value: unknown): boolean {
  const seen = plain(value);
  if (!isCollection(seen)) return seen === '' || seen === false || (seen ?? null) === null;
  const parent: unknown = Object.getPrototypeOf(seen);
  const isData = Array.isArray(seen) || !parent || !Object.getPrototypeOf(parent);
  return isData && entriesOf(seen).length === 0;
}

export function isTrue(value: unknown): boolean {
  const seen = plain(value);
  return typeof seen === 'object' ? !isEmpty(seen) : Boolean(seen) && seen !== '0';
}

/** Numbers and numeric text by their value, dates by their time, and other text by its code units. */
export function compare(left: unknown, right: unknown): number {
  const pair = [left, right].map(plain);
  const numbers = pair.map((value) => (textOf(value).trim() === '' ? NaN : Number(value)));
  const [a = '', b = ''] = numbers.some(Number.isNaN) ? pair.map(textOf) : numbers;
  return a < b ? -1 : Number(a > b);
}

/** For JSON and for an application's functions: real objects, without the list of keys. */
export function withoutKeyOrder(value: unknown): unknown {
  const seen = plain(value);
  return isCollection(seen) && '_keys' in seen
    ? Object.fromEntries(entriesOf(seen) as [string, unknown][])
    : seen;
}
