import { Refusal } from 'keelson/generate';

/** @import { Field } from './model.js' */

const BOOLEANS = new Map(
  Object.entries({ true: 'true', yes: 'true', 1: 'true', false: 'false', no: 'false', 0: 'false' }),
);

/** @type {Record<string, [example: string, read: (text: string, field: Field) => string | false | undefined]>} */
const READERS = {
  string: [
    'text of 1 to 200 characters',
    (text) => text !== '' && text.length <= 200 && JSON.stringify(text.normalize()),
  ],
  email: [
    'an email address',
    (text) => /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(text) && JSON.stringify(text),
  ],
  text: ['text that is not blank', (text) => text !== '' && JSON.stringify(text)],
  integer: [
    'a whole number, such as 0',
    (text) => /^-?\d+$/.test(text) && (Number(text) | 0) === Number(text) && String(Number(text)),
  ],
  decimal: [
    'a decimal with up to two places, such as 19.90',
    (text) => {
      const [, whole, places = ''] = /^(-?\d{1,16})(?:[.,](\d\d?))?$/.exec(text) ?? [];
      return whole && `${BigInt(whole + places.padEnd(2, '0'))}n`;
    },
  ],
  boolean: ['true or false', (text) => BOOLEANS.get(text.toLowerCase())],
  date: ['a day, such as 2027-03-01', (text) => isDay(text) && `'${text}'`],
  datetime: [
    'a time in UTC, such as 2027-03-01T09:30',
    (text) => {
      const [, day = '', time = '00:00'] =
        /^(.{10})(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)Z?)?$/.exec(text) ?? [];
      const date = new Date(`${day}T${time}Z`);
      return isDay(day) && !Number.isNaN(date.getTime()) && `'${date.toISOString()}'`;
    },
  ],
  enum: ['one of its values', (text, { values }) => values.includes(text) && `'${text}'`],
  references: ['the id of a record', (text) => /^[1-9]\d{0,14}$/.test(text) && text],
};

/**
 * The value of `--default` as its column holds it, in TypeScript.
 * @param {Field} field
 * @param {string} typed
 */
export function defaultOf(field, typed) {
  const [example, read] = READERS[field.kind] ?? ['left out for this type', () => undefined];
  const value = read(typed.trim(), field);
  if (value) return value;
  throw new Refusal(`${field.word}: --default must be ${example}, and is "${typed}".`);
}

/** @param {string} text */
function isDay(text) {
  return (
    /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && new Date(text).getUTCDate() === Number(text.slice(8))
  );
}
