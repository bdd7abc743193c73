import { types } from 'node:util';
import { hasMethod } from '../reflection/class.js';
import { callToJson, exclusionsOf } from './excluded-fields.js';

/** Only data that contains itself gets this far. */
const MAX_DEPTH = 1000;

/** A value that JSON cannot say. It learns its place while it unwinds. */
class NotJson extends Error {
  readonly path: (string | number)[] = [];
}

/**
 * Like `JSON.stringify`, but a Set is a list, a Map an object and a safe bigint a number, and
 * `@Exclude` holds. What would be written as `{}` with its content lost is an error.
 */
export function toJson(value: unknown): string {
  try {
    if (typeof value === 'function' || typeof value === 'symbol')
      throw new NotJson(`is a ${typeof value}`);
    return JSON.stringify(prepare(value, '', 0)) ?? 'null';
  } catch (error) {
    if (!(error instanceof NotJson)) throw error;
    const place = error.path.length > 0 ? `"${error.path.slice(0, 10).join('.')}"` : 'it';
    throw new TypeError(`The reply cannot be sent as JSON: ${place} ${error.message}.`);
  }
}

/** Copies only what has to change, which for most replies is nothing. A replacer would cost several times as much. */
function prepare(value: unknown, key: string | number, depth: number): unknown {
  try {
    if (typeof value === 'bigint') return safeNumber(value);
    if (typeof value !== 'object' || value === null) return value;
    if (depth > MAX_DEPTH) throw new NotJson('contains itself');
    if (!hasMethod(value, 'toJSON')) return prepareObject(value, depth);
    if (types.isDate(value)) return value;

    const result = callToJson(value, String(key));
    if (typeof result !== 'object' || result === null) return prepare(result, '', depth);
    const prepared = prepareObject(result, depth);
    // JSON.stringify asks a value once, and not its answer again.
    return hasMethod(prepared, 'toJSON') ? { ...prepared, toJSON: undefined } : prepared;
  } catch (error) {
    if (error instanceof NotJson && key !== '') error.path.unshift(key);
    throw error;
  }
}

function prepareObject(value: object, depth: number): object {
  if (Array.isArray(value)) return prepareList(value, depth);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return prepareFields(value, depth);

  if (types.isSet(value) || types.isTypedArray(value)) return prepareList([...value], depth);
  if (types.isMap(value)) return prepareFields(entriesOf(value), depth);
  refuseIfHollow(value);
  const isExcluded = exclusionsOf(value);
  return prepareFields(
    isExcluded
      ? Object.fromEntries(Object.entries(value).filter(([field]) => !isExcluded(field)))
      : value,
    depth,
  );
}

function prepareList(list: readonly unknown[], depth: number): object {
  let copy: unknown[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (typeof item !== 'object' && typeof item !== 'bigint') continue;
    const prepared = prepare(item, index, depth + 1);
    if (prepared !== item) (copy ??= [...list])[index] = prepared;
  }
  return copy ?? list;
}

function prepareFields(object: object, depth: number): object {
  let copy: Record<string, unknown> | undefined;
  for (const field in object) {
    const value = (object as Record<string, unknown>)[field];
    if (typeof value !== 'object' && typeof value !== 'bigint') continue;
    if (!Object.hasOwn(object, field)) continue;
    const prepared = prepare(value, field, depth + 1);
    if (prepared !== value) (copy ??= { ...object })[field] = prepared;
  }
  return copy ?? object;
}

function safeNumber(value: bigint): number {
  if (Number.isSafeInteger(Number(value))) return Number(value);
  throw new NotJson('is a bigint that a number cannot hold exactly. Send it as text');
}

function entriesOf(map: Map<unknown, unknown>): object {
  if ([...map.keys()].every((key) => typeof key === 'string'))
    return Object.fromEntries(map as Map<string, unknown>);
  throw new NotJson('is a Map whose keys are not text');
}

/** A promise, an iterator, a RegExp, a Blob and their kin keep their content where JSON does not look. */
function refuseIfHollow(value: object): void {
  if (hasMethod(value, 'pipe')) throw new NotJson('is a stream');
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (kind === 'Object' || types.isBoxedPrimitive(value) || Object.keys(value).length > 0) return;
  throw new NotJson(`is of the kind ${kind}, whose content would be lost`);
}
