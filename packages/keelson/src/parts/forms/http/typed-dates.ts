// Dates as people type them. `01/02/2027` is not read, since half the world puts the month first.

import { readDate } from '../../../values/scalars.js';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const SPELLINGS = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)$/,
  /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})$/,
  /^(?<day>\d\d?)\.?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})$/,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})$/,
];
const WITH_TIME =
  /^(.+?),?[ t](\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(?:([ap])\.?m\.?)? ?(utc|z|[+-][\d:]+)?$/;
const LONGEST = 60;

/** The day as YYYY-MM-DD, if the calendar has it. */
export function readTypedDay(typed: string): string | undefined {
  const text = normalised(typed);
  const found = SPELLINGS.map((spelling) => spelling.exec(text)?.groups).find(Boolean);
  const { year, month = '', day = '' } = found ?? {};
  if (!year || year === '0000') return undefined;
  const number = Number(month) || MONTHS.findIndex((name) => name.startsWith(month)) + 1;
  const iso = `${year}-${String(number).padStart(2, '0')}-${day.padStart(2, '0')}`;
  return readDate(iso) && iso;
}

/** A day and a time in ISO 8601 form. */
export function readTypedTime(typed: string): string | undefined {
  const [, date = '', hours, rest, half, zone = ''] = WITH_TIME.exec(normalised(typed)) ?? [];
  const day = readTypedDay(date);
  if (!day || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  return `${day}T${String(hour).padStart(2, '0')}${rest}${zone.replace('utc', 'Z')}`;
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
