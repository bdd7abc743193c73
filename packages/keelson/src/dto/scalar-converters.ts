import { typedFormats } from '../exchange/current-locale.js';
import { readTypedDay, readTypedTime } from '../locale/typed-dates.js';
import { Upload } from '../uploads/upload.js';
import { readBoolean, readDate, readNumber } from '../values/scalars.js';
import { readingsOf } from '../values/typed-numbers.js';
import type { FaultCount } from './fault-count.js';
import { Refusal } from './refusal.js';
import { inTypedZone, readTypedAmount, readTypedFraction } from './typed-values.js';

/** Gives the converted value, a Refusal, or undefined for a value that counts as absent. */
export type Converter = (value: unknown, isForm: boolean, faults?: FaultCount) => unknown;

const NOT_SINGLE = new Refusal('isSingle', '$property must be one value, not several');
const NOT_TEXT = new Refusal('isString', '$property must be text');
const NOT_PLAIN_TEXT = new Refusal('isString', '$property must not contain NUL or broken Unicode');
const NOT_A_NUMBER = new Refusal('isNumber', '$property must be a number');
const NOT_AN_INTEGER = new Refusal('isInt', '$property must be a whole number');
const NOT_EXACT = new Refusal('isInt', '$property must be a whole number within ±9007199254740991');
const NOT_A_BOOLEAN = new Refusal('isBoolean', '$property must be true or false');
const NOT_A_FILE = new Refusal('isFile', '$property must be a file, sent as multipart/form-data');
const NOT_A_DATE = new Refusal(
  'isDate',
  '$property must be a date in ISO 8601 form: YYYY-MM-DD, with an optional time',
);

export function toText(value: unknown, isForm: boolean): unknown {
  if (typeof value !== 'string') return refuse(value, isForm, NOT_TEXT);
  // Databases cut text at a NUL, and half a surrogate pair cannot be stored as UTF-8.
  return value.includes('\0') || !value.isWellFormed() ? NOT_PLAIN_TEXT : value;
}

export function toNumber(value: unknown, isForm: boolean): unknown {
  const read = isForm && typedFormats().language ? readTypedFraction(value) : value;
  return numberOr(read, isForm, NOT_A_NUMBER);
}

function numberOr(value: unknown, isForm: boolean, refusal: Refusal): unknown {
  if (value instanceof Refusal) return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : refusal;
  return (
    (typeof value === 'string' ? readNumber(value) : undefined) ?? absentOr(value, isForm, refusal)
  );
}

export function toInteger(value: unknown, isForm: boolean): unknown {
  const isTyped =
    isForm && typeof value === 'string' && (typedFormats().language ?? readingsOf(value));
  const number = numberOr(isTyped ? readTypedAmount(value) : value, isForm, NOT_AN_INTEGER);
  // Parsing has already turned such a number into one of its neighbours.
  return typeof number === 'number' && Math.abs(number) > Number.MAX_SAFE_INTEGER
    ? NOT_EXACT
    : number;
}

export function toBoolean(sent: unknown, isForm: boolean): unknown {
  // A hidden `false` before a ticked checkbox arrives as both values.
  const value: unknown = isForm && Array.isArray(sent) ? sent.at(-1) : sent;
  if (typeof value === 'boolean') return value;
  const isWord = typeof value === 'string' || typeof value === 'number';
  return (
    (isWord ? readBoolean(String(value)) : undefined) ?? absentOr(value, isForm, NOT_A_BOOLEAN)
  );
}

export function toDate(sent: unknown, isForm: boolean): unknown {
  const value = isForm && typeof sent === 'string' ? readTypedDate(sent) : sent;
  if (value instanceof Refusal) return value;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? NOT_A_DATE : value;
  return (
    (typeof value === 'string' ? readDate(value) : undefined) ?? absentOr(value, isForm, NOT_A_DATE)
  );
}

export function toFile(value: unknown, isForm: boolean): unknown {
  return value instanceof Upload ? value : absentOr(value, isForm, NOT_A_FILE);
}

/** A time is one of the user's zone. A bare day stays midnight in UTC, as everywhere. */
function readTypedDate(text: string): unknown {
  const formats = typedFormats();
  if (!formats.language) return text;
  const time = readTypedTime(text, formats);
  return time ? inTypedZone(time) : (readTypedDay(text, formats.days) ?? text);
}

export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && value.trim() === '';
}

function absentOr(value: unknown, isForm: boolean, refusal: Refusal): Refusal | undefined {
  return isBlank(value) ? undefined : refuse(value, isForm, refusal);
}

function refuse(value: unknown, isForm: boolean, refusal: Refusal): Refusal {
  return isForm && Array.isArray(value) ? NOT_SINGLE : refusal;
}
