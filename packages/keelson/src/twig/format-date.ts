// PHP's date formats, in any time zone.

import { offsetOf, offsetText, zoneName } from '../locale/time-zones.js';

const DAY = 86_400_000;
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

interface Moment {
  readonly date: Date;
  /** Its UTC fields are what a clock in the zone shows. */
  readonly wall: Date;
  /** In seconds, east of UTC. */
  readonly offset: number;
  readonly zone: string | undefined;
}

const pad = (value: number, length = 2): string => String(value).padStart(length, '0');
const shifted = ({ wall }: Moment, days: number): Date => new Date(wall.getTime() + days * DAY);
const dayOfYear = (wall: Date): number =>
  Math.floor((wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / DAY);
/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (moment: Moment): Date => shifted(moment, 4 - (moment.wall.getUTCDay() || 7));

const LETTERS: Record<string, string | ((moment: Moment) => unknown)> = {
  d: ({ wall }) => pad(wall.getUTCDate()),
  D: ({ wall }) => DAYS[wall.getUTCDay()]?.slice(0, 3),
  j: ({ wall }) => wall.getUTCDate(),
  l: ({ wall }) => DAYS[wall.getUTCDay()],
  N: ({ wall }) => wall.getUTCDay() || 7,
  S: ({ wall }) => ['th', 'st', 'nd', 'rd'][(wall.getUTCDate() % 30) % 20] ?? 'th',
  w: ({ wall }) => wall.getUTCDay(),
  z: ({ wall }) => dayOfYear(wall),
  W: (moment) => pad(Math.floor(dayOfYear(thursdayOf(moment)) / 7) + 1),
  o: (moment) => thursdayOf(moment).getUTCFullYear(),
  F: ({ wall }) => MONTHS[wall.getUTCMonth()],
  M: ({ wall }) => MONTHS[wall.getUTCMonth()]?.slice(0, 3),
  m: ({ wall }) => pad(wall.getUTCMonth() + 1),
  n: ({ wall }) => wall.getUTCMonth() + 1,
  t: ({ wall }) => new Date(new Date(wall).setUTCMonth(wall.getUTCMonth() + 1, 0)).getUTCDate(),
  L: ({ wall }) => Number(new Date(new Date(wall).setUTCMonth(2, 0)).getUTCDate() === 29),
  Y: ({ wall }) => pad(wall.getUTCFullYear(), 4),
  y: ({ wall }) => pad(wall.getUTCFullYear() % 100),
  a: ({ wall }) => (wall.getUTCHours() < 12 ? 'am' : 'pm'),
  A: ({ wall }) => (wall.getUTCHours() < 12 ? 'AM' : 'PM'),
  B: ({ date }) => pad(Math.floor(((date.getTime() + DAY / 24) % DAY) / 86_400), 3),
  g: ({ wall }) => wall.getUTCHours() % 12 || 12,
  G: ({ wall }) => wall.getUTCHours(),
  h: ({ wall }) => pad(wall.getUTCHours() % 12 || 12),
  H: ({ wall }) => pad(wall.getUTCHours()),
  i: ({ wall }) => pad(wall.getUTCMinutes()),
  s: ({ wall }) => pad(wall.getUTCSeconds()),
  v: ({ wall }) => pad(wall.getUTCMilliseconds(), 3),
  u: 'v000',
  e: ({ zone }) => zone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone,
  I: ({ date, offset, zone }) =>
    Number(
      [0, 6].some((month) => offsetOf(new Date(new Date(date).setUTCMonth(month)), zone) < offset),
    ),
  O: ({ offset }) => offsetText(offset).replace(':', ''),
  P: ({ offset }) => offsetText(offset),
  p: ({ offset }) => (offset === 0 ? 'Z' : offsetText(offset)),
  T: ({ date, offset, zone }) => abbreviationOf(date, zone) ?? offsetText(offset),
  Z: ({ offset }) => offset,
  c: 'Y-m-d\\TH:i:sP',
  r: 'D, d M Y H:i:s O',
  U: ({ date }) => Math.floor(date.getTime() / 1000),
};

/** `zone` is a name or an offset such as `+02:00`. Without it, the process's own counts. */
export function formatDate(date: Date, format: string, zone?: string): string {
  const offset = offsetOf(date, zone);
  return write({ date, wall: new Date(date.getTime() + offset * 1000), offset, zone }, format);
}

function write(moment: Moment, format: string): string {
  return format.replace(/\\(.)|[a-z]/gis, (letter, escaped?: string) => {
    const meaning = escaped === undefined ? LETTERS[letter] : undefined;
    if (meaning === undefined) return escaped ?? letter;
    return typeof meaning === 'string' ? write(moment, meaning) : String(meaning(moment));
  });
}

/** Intl knows an abbreviation only in the languages of the regions that use it. */
function abbreviationOf(date: Date, zone: string | undefined): string | undefined {
  if (/^[+-]/.test(zone ?? '')) return undefined;
  return ['en-US', 'en-GB', 'en-AU', 'en-IN', 'ja']
    .map((locale) => zoneName(date, zone, locale, 'short'))
    .find((name) => /^[A-Z]+$/.test(name));
}
