import { types } from 'node:util';
import { currentLocale } from '../exchange/current-locale.js';
import { readDate, readNumber } from '../values/scalars.js';
import type { Engine, Filter } from './engine.js';
import { entriesOf, textOf } from './values.js';

const DAY = /^\d{4}-\d\d-\d\d$/;

/** Adds `currentLocale()`, and filters that write numbers and dates for its reader. They are named as in Twig's intl-extra. */
export function addLocaleFormats({ filters, functions }: Engine): void {
  functions.currentLocale = currentLocale;

  const add = (
    name: string,
    most: number,
    write: (value: unknown, option: unknown) => string,
  ): Filter =>
    (filters[name] = (value, parameters) => {
      if (parameters && parameters.length > most)
        throw new Error(
          `${name} takes ${most === 0 ? 'no arguments' : 'one argument'} here. It follows the reader's locale.`,
        );
      return (value ?? '') === '' ? '' : write(value, (parameters || [])[0]);
    });

  add('format_number', 1, (value, options) =>
    currentLocale().formats.numbers.format(numberOf(value), placesIn(options)),
  );
  add('format_currency', 1, (value, currency) => {
    if (!currency) throw new Error("format_currency needs a code, as in format_currency('EUR').");
    return currentLocale().formats.numbers.formatCurrency(numberOf(value), textOf(currency));
  });
  add('format_date', 0, (value) => {
    const { formats } = currentLocale();
    // A day is the same in every time zone.
    const isDay = !types.isDate(value) && DAY.test(textOf(value));
    return isDay ? formats.days.format(textOf(value)) : formats.formatDay(timeOf(value));
  });
  add('format_datetime', 0, (value) => currentLocale().formats.formatTime(timeOf(value)));
}

function numberOf(value: unknown): string {
  const text = textOf(value).trim();
  if (/^-?\d+$/.test(text) || readNumber(text) !== undefined) return text;
  throw new Error(`"${text}" cannot be read as a number.`);
}

function placesIn(options: unknown): number | undefined {
  if (options === undefined) return undefined;
  const [[name, places] = [], other] = entriesOf(options);
  if (name === 'fraction_digit' && typeof places === 'number' && !other) return places;
  throw new Error(
    'format_number takes only its places here, as in format_number({ fraction_digit: 2 }).',
  );
}

function timeOf(value: unknown): Date {
  const date = types.isDate(value) ? value : readDate(textOf(value));
  if (date && !Number.isNaN(date.getTime())) return date;
  throw new Error(
    `"${textOf(value)}" cannot be read as a date. Give a Date, or text in ISO 8601 form.`,
  );
}
