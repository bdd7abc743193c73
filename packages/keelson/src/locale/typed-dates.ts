// Dates as people type them. Half the world puts the month first, so `01/02/2027` is read only in a
// language that says which comes first.

import { readDate } from '../values/scalars.js';
import type { DateStyle } from './date-style.js';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const SPELLINGS = [
  /^(?<year>\d{4})([-/.]) ?(?<month>\d\d?)\2 ?(?<day>\d\d?)\.?$/,
  /^(?<day>\d\d?)\.?[ -](?<month>[\p{L}\p{M}]{2,})\.?,?[ -](?<year>\d{4})$/u,
  /^(?<month>\p{L}{3,})\.? (?<day>\d\d?),? (?<year>\d{4})$/u,
];
/** The spellings with the year last, by what a language's own begins with. */
const YEAR_LAST: Record<string, RegExp> = {
  D: /^(?<day>\d\d?)([-/.]) ?(?<month>\d\d?)\2 ?(?<year>\d{4})\.?$/,
  M: /^(?<month>\d\d?)([-/])(?<day>\d\d?)\2(?<year>\d{4})$/,
  Y: /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})$/,
};
const WITH_TIME =
  /^(.+?),?[ t](\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(?:([ap])\.?m\.?)? ?(utc|z|[+-][\d:]+)?$/;
const LONGEST = 60;

/** The day as YYYY-MM-DD, if the calendar has it. */
export function readTypedDay(typed: string, style?: DateStyle): string | undefined {
  const text = normalised(typed);
  const found = [...SPELLINGS, YEAR_LAST[style?.pattern[0] ?? 'Y']]
    .map((spelling) => spelling?.exec(text)?.groups)
    .find(Boolean);
  const { year, month = '', day = '' } = found ?? {};
  if (!year || year === '0000') return undefined;
  const number = Number(month) || monthNamed(month, style);
  const iso = `${year}-${String(number).padStart(2, '0')}-${day.padStart(2, '0')}`;
  return readDate(iso) && iso;
}

/** A day and a time in ISO 8601 form. */
export function readTypedTime(typed: string, style?: DateStyle): string | undefined {
  const [, date = '', hours, rest, half, zone = ''] = WITH_TIME.exec(normalised(typed)) ?? [];
  const day = readTypedDay(date, style);
  if (!day || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  return `${day}T${String(hour).padStart(2, '0')}${rest}${zone.replace('utc', 'Z')}`;
}

/** From 1 to 12, or 0. English names are read in every language. */
function monthNamed(name: string, style: DateStyle | undefined): number {
  const own = style?.months.findIndex((names) => names.includes(name)) ?? -1;
  if (own >= 0 || name.length < 3) return own + 1;
  return MONTHS.findIndex((each) => each.startsWith(name)) + 1;
}

function normalised(typed: string): string {
  if (typed.length > LONGEST) return '';
  return typed
    .normalize('NFKC')
    .replace(/[\u200b-\u200f]/g, '')
    .replace(/[‐‑–−]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();
}
