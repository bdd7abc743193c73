import { types } from 'node:util';
import { checkedParameter, exactInteger } from '../values.js';
import type { NativeRow, NativeStatement, NativeValue } from './native-types.js';

const WITH_TIME = /^(\d{4}-\d\d-\d\d)T[\d:.]+Z$/;
const WITHOUT_ZONE = /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)$/;

export function toSqlite(parameter: unknown): NativeValue {
  const value = checkedParameter(parameter);
  if (value === undefined || value === null) return null;
  if (typeof value === 'string' || Buffer.isBuffer(value)) return value;
  if (typeof value === 'boolean') return BigInt(value);
  if (types.isDate(value)) return value.toISOString();
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) !== value)
    throw new RangeError(`SQLite's integers have 64 bits, and ${value} needs more.`);
  if (typeof value === 'bigint') return value;
  if (Number.isNaN(value)) throw new TypeError('A parameter is NaN, which SQLite stores as null.');
  // A number is bound as a float, and a text column would hold 4711 as "4711.0".
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value;
  throw new TypeError(
    'SQLite takes text, numbers, booleans, dates and buffers. Stringify anything else.',
  );
}

/** Gives a function that makes an ordinary object of one of the statement's rows. */
export function rowReader(statement: NativeStatement, utc: boolean): (row: NativeRow) => object {
  const temporal = (utc ? statement.columns() : []).flatMap(({ name, type }) => {
    if (/^date$/i.test(type ?? '')) return [{ name, read: asDay }];
    return /^(?:timestamp|datetime)/i.test(type ?? '') ? [{ name, read: asInstant }] : [];
  });

  return (native) => {
    const row: Record<string, unknown> = { ...native };
    for (const name in native) {
      const value = native[name];
      if (typeof value === 'bigint') row[name] = exactInteger(value);
      else if (ArrayBuffer.isView(value))
        row[name] = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
    }
    for (const { name, read } of temporal) {
      const value = row[name];
      if (typeof value === 'string') row[name] = read(value);
    }
    return row;
  };
}

export function asDay(text: string): string {
  return text.replace(WITH_TIME, '$1');
}

/** `current_timestamp` is in UTC without saying so, and `new Date()` would read it as local. */
function asInstant(text: string): string {
  const time = WITHOUT_ZONE.test(text) ? Date.parse(text.replace(WITHOUT_ZONE, '$1T$2Z')) : NaN;
  return Number.isNaN(time) ? text : new Date(time).toISOString();
}
