import { types } from 'node:util';
import { currentLocale } from '../exchange/current-locale.js';
import type { Engine } from './engine.js';
import { formatDate } from './format-date.js';
import { plain, textOf } from './values.js';

/** twig.js ignores a time zone, and takes text that is no date for the year 1970. */
export function correctDates({ filters, functions, lib }: Engine): void {
  const shift = (text: string, from?: Date): Date => {
    const seconds = lib.strtotime(text, from && from.getTime() / 1000);
    return new Date(seconds === false ? NaN : seconds * 1000);
  };

  const read = (written: unknown): Date => {
    const value = plain(written);
    if (types.isDate(value)) return valid(value, 'An invalid Date');
    const text = textOf(value);
    if (text === '') return new Date();
    if (typeof value === 'number' || /^-?\d+$/.test(text))
      return valid(new Date(Number(text) * 1000), text);
    return valid(
      /^[\d-]+T.*(?:Z|[+-]\d\d:\d\d)$/.test(text) ? new Date(text) : shift(text),
      `"${text}"`,
    );
  };

  functions.date = (value, zone) => {
    // A Date is a moment without a zone, so the zone would be lost before the date is shown.
    if (zone) throw new Error('date() takes no time zone here. Give it to the date filter.');
    return read(value);
  };

  filters.date = (value, parameters) => {
    const [format, zone] = parameters || [];
    return formatDate(read(value), textOf(format ?? 'F j, Y H:i'), zoneOf(value, zone));
  };

  filters.date_modify = (value, parameters) => {
    const [change] = parameters || [];
    if ((value ?? null) === null) return undefined;
    return valid(shift(textOf(change), read(value)), `The change "${textOf(change)}"`);
  };
}

/** `false` asks for the zone that the value itself states. */
function zoneOf(value: unknown, zone: unknown): string | undefined {
  const own = types.isDate(value) ? undefined : /[+-]\d\d:\d\d$|Z$/.exec(textOf(value))?.[0];
  const chosen = zone === false ? own?.replace('Z', 'UTC') : textOf(zone) || undefined;
  // Text is read in the process's zone, and has to be shown in the same.
  const { formats } = currentLocale();
  return chosen ?? (types.isDate(value) && formats.language ? formats.timeZone : undefined);
}

function valid(date: Date, what: string): Date {
  if (Number.isNaN(date.getTime())) throw new Error(`${what} cannot be read as a date.`);
  return date;
}
