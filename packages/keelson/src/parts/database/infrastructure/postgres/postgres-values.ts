import { types } from 'node:util';
import type { TypeOverrides } from 'pg';
import { checkedParameter, exactInteger } from '../values.js';

// The server's ids for its types.
const [INT8, DATE, TIMESTAMP, TIMESTAMPTZ] = [20, 1082, 1114, 1184];
const [TEXT_ARRAY, DATE_ARRAY, TIMESTAMP_ARRAY] = [1009, 1182, 1115];
/** What Date reads by itself, and faster than pg: no infinity, early year or offset in seconds. */
const USUAL_INSTANT = /^[1-9]\d{3}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d+)?[+-]\d\d(?::\d\d)?$/;

export function toPostgres(parameter: unknown, utc: boolean): unknown {
  const value = checkedParameter(parameter);
  if (Array.isArray(value)) return value.map((item) => toPostgres(item, utc));
  return types.isDate(value) ? dateText(value, utc ? 0 : localOffsetSeconds(value)) : value;
}

export function typeParsers(parsers: TypeOverrides, utc: boolean): TypeOverrides {
  // bigint and date come back as they do from SQLite: a number, and YYYY-MM-DD.
  parsers.setTypeParser(INT8, exactInteger);
  parsers.setTypeParser(DATE, String);

  const parserOf = (type: number): ((text: string) => unknown) =>
    parsers.getTypeParser(type) as unknown as (text: string) => unknown;
  const [readAnyInstant, readList] = [parserOf(TIMESTAMPTZ), parserOf(TEXT_ARRAY)];
  const readInstant = (text: string): unknown =>
    USUAL_INSTANT.test(text) ? new Date(text) : readAnyInstant(text);
  parsers.setTypeParser(TIMESTAMPTZ, readInstant);
  if (!utc) return parsers;

  const inUtc = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(inUtc);
    if (typeof value !== 'string') return value;
    const [, day, time = ' 00:00:00', era = ''] =
      /^(\d+-\d\d-\d\d)( [\d:.]+)?( BC)?$/.exec(value) ?? [];
    return readInstant(day ? `${day}${time}+00${era}` : value);
  };
  parsers.setTypeParser(TIMESTAMP, inUtc);
  for (const type of [DATE_ARRAY, TIMESTAMP_ARRAY])
    parsers.setTypeParser(type, (text) => inUtc(readList(text)));
  return parsers;
}

/** A `date` or `timestamp` column takes the clock's reading, and a `timestamptz` the instant. */
function dateText(date: Date, offsetSeconds: number): string {
  const clock = new Date(date.getTime() + offsetSeconds * 1000);
  const year = clock.getUTCFullYear();
  const rest = clock.toISOString().slice(-20, -1);
  const offset = new Date(Math.abs(offsetSeconds) * 1000).toISOString().slice(11, 19);
  const digits = String(year < 1 ? 1 - year : year).padStart(4, '0');
  return `${digits}${rest}${offsetSeconds < 0 ? '-' : '+'}${offset.replace(/:00$/, '')}${year < 1 ? ' BC' : ''}`;
}

/** pg rounds it to minutes, which moves a time from before the standard zones by some seconds. */
function localOffsetSeconds(date: Date): number {
  const clock = new Date(0);
  clock.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  clock.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  return (clock.getTime() - date.getTime()) / 1000;
}
