// Offsets and clocks of time zones, from Intl. An offset is in seconds, east of UTC.

import { BoundedMap } from '../values/bounded-map.js';

const DAY = 86_400_000;
/** Of those that a Date can hold. */
const LAST_DAY = 100_000_000;
const CACHED_OFFSETS = 20_000;

/** `zone` is a name or an offset such as `+02:00`. Without it, the process's own counts. */
export function offsetOf(date: Date, zone: string | undefined): number {
  if (zone === 'UTC') return 0;
  if (zone === undefined) return -date.getTimezoneOffset() * 60;
  // Intl is slow, and on most days a zone's offset is the same at both ends.
  const day = Math.floor(date.getTime() / DAY);
  if (!(Math.abs(day) < LAST_DAY)) return lookUpOffset(date, zone);
  const offset = offsetAtStartOf(day, zone);
  return offset === offsetAtStartOf(day + 1, zone) ? offset : lookUpOffset(date, zone);
}

const offsets = new BoundedMap<string, number>(CACHED_OFFSETS);

function offsetAtStartOf(day: number, zone: string): number {
  const key = `${day} ${zone}`;
  let offset = offsets.get(key);
  if (offset !== undefined) return offset;
  offsets.set(key, (offset = lookUpOffset(new Date(day * DAY), zone)));
  return offset;
}

function lookUpOffset(date: Date, zone: string): number {
  const text = /^[+-]/.test(zone) ? zone : zoneName(date, zone, 'en-US', 'longOffset');
  const match = /^(?:GMT|(?:GMT)?([+-])(\d\d):?(\d\d)?(?::(\d\d))?)$/.exec(text);
  if (!match) throw new Error(`"${zone}" is not a time zone.`);
  const [, sign = '+', hours = 0, minutes = 0, seconds = 0] = match;
  return Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** Such as `+02:00`. */
export function offsetText(offset: number): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  const digits = [Math.floor(minutes / 60), minutes % 60].map((each) =>
    String(each).padStart(2, '0'),
  );
  return `${offset < 0 ? '-' : '+'}${digits.join(':')}`;
}

/** A Date whose UTC fields are what a clock in the zone shows. */
export function wallClockOf(date: Date, zone: string): Date {
  return new Date(date.getTime() + offsetOf(date, zone) * 1000);
}

/** When a zone's clocks show a time: never if they skip it, and twice if they are set back over it. */
export function instantsOf(wallClock: Date, zone: string): Date[] {
  return candidatesFor(wallClock, zone).filter(
    (date) => wallClockOf(date, zone).getTime() === wallClock.getTime(),
  );
}

/** The time under the offset of the day before and of the day after, the earlier first. */
export function candidatesFor(wallClock: Date, zone: string): Date[] {
  const time = wallClock.getTime();
  const near = new Set([-DAY, DAY].map((shift) => offsetOf(new Date(time + shift), zone)));
  return [...near].sort((a, b) => b - a).map((offset) => new Date(time - offset * 1000));
}

const formats = new Map<string, Intl.DateTimeFormat>();

export function zoneName(
  date: Date,
  timeZone: string | undefined,
  locale: string,
  timeZoneName: 'short' | 'longOffset',
): string {
  const key = [timeZone?.toLowerCase(), locale, timeZoneName].join();
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { timeZone, timeZoneName });
  formats.set(key, format);
  return format.formatToParts(date).find(({ type }) => type === 'timeZoneName')?.value ?? '';
}
