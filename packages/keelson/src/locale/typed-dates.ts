// Dates as people type them. Half the world puts the month first, so `01/02/2027` is read only in a
// language that says which comes first.

import { readDate } from '../values/scalars.js';
import type { DateStyle } from './date-style.js';
import type { Formats } from './formats.js';
import { instantsOf, offsetOf, offsetText, zoneName } from './time-zones.js';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const SPELLINGS = [
  /^(?<year>\d{4})([-/.]) ?(?<month>\d\d?)\2 ?(?<day>\d\d?)\.?$/,
  /^(?<day>\d\d?)(?:\.|er|st|nd|rd|th)?[ -](?<month>[\p{L}\p{M}]{2,})\.?,?[ -](?<year>\d{4})$/u,
  /^(?<month>\p{L}{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/u,
];
/** The spellings with the year last, by what a language's own begins with. */
const YEAR_LAST: Record<string, RegExp> = {
  D: /^(?<day>\d\d?)([-/.]) ?(?<month>\d\d?)\2 ?(?<year>\d{4})\.?$/,
  M: /^(?<month>\d\d?)([-/])(?<day>\d\d?)\2(?<year>\d{4})$/,
  Y: /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})$/,
};
/** `14:30`, `14.30 Uhr`, `14h30`, `14h` or `2 pm`. */
const CLOCK =
  /(\d\d?)(?:(?:[:.]| ?h ?)(\d\d)(:\d\d(?:[.,]\d+)?)?|(?= ?(?:h|uhr|[ap]\.?m)))(?: ?(?:h|uhr))? ?(?:([ap])\.?m\.?)?/;
const WITH_TIME = new RegExp(
  `^(.+?),?(?: (?:at|um|à))?[ t]${CLOCK.source} ?(z|[a-z]{3,5}|(?:utc|gmt)?[+-][\\d:]+)?$`,
);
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
export function readTypedTime(typed: string, formats: Formats): string | undefined {
  const [, date = '', hours, minutes = '00', seconds = '', half, zone] =
    WITH_TIME.exec(normalised(typed)) ?? [];
  const day = readTypedDay(date, formats.days);
  if (!day || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const time = `${day}T${String(hour).padStart(2, '0')}:${minutes}${seconds}`;
  const offset = zone ? offsetNamed(zone, time, formats) : '';
  return offset === undefined ? undefined : time + offset;
}

/** An abbreviation counts only for the user's own zone, since `CST` or `IST` stands for several. */
function offsetNamed(name: string, time: string, formats: Formats): string | undefined {
  if (/^(?:z|utc|gmt)$/.test(name)) return 'Z';
  if (/[+-]/.test(name)) return name.replace(/^[a-z]+/, '').replace(/(?<=^.)\d(?!\d)/, '0$&');
  const { timeZone, language = 'en' } = formats;
  const wallClock = readDate(time);
  const found = (wallClock ? instantsOf(wallClock, timeZone) : []).find((date) =>
    [language, 'en-GB', 'en-US'].some(
      (each) => zoneName(date, timeZone, each, 'short').toLowerCase() === name,
    ),
  );
  return found && offsetText(offsetOf(found, timeZone));
}

/** From 1 to 12, or 0. English names are read in every language. */
function monthNamed(name: string, style: DateStyle | undefined): number {
  const own = (style?.months ?? []).flatMap((names, index) =>
    names.some((each) => withoutAccents(each) === withoutAccents(name)) ? index + 1 : [],
  );
  if (own.length > 0 || name.length < 3) return own.length === 1 ? own[0]! : 0;
  // Windows and Excel shorten März so.
  return name === 'mrz' ? 3 : MONTHS.findIndex((each) => each.startsWith(name)) + 1;
}

function withoutAccents(name: string): string {
  return name.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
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
