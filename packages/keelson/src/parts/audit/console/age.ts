import { CommandError } from '../../../index.js';

const AGE = /^(\d{1,5})\s*(d|days?|w|weeks?|mo|months?|y|years?)$/i;

/** The time that lies so long before `now`. Months and years go by the calendar, in UTC. */
export function timeBefore(now: Date, age: string): Date {
  const [, digits, unit = ''] = AGE.exec(age.trim()) ?? [];
  const count = Number(digits);
  if (!(count > 0))
    throw new CommandError(
      `"${age}" is no age. Give a whole number from 1 up with its unit, such as 90d, 12w, 18mo or 2y.`,
    );
  if (/^[dw]/i.test(unit))
    return new Date(now.getTime() - count * (/^w/i.test(unit) ? 7 : 1) * 86_400_000);

  const time = new Date(now);
  time.setUTCMonth(now.getUTCMonth() - count * (/^y/i.test(unit) ? 12 : 1));
  // A month before 31 March must not be 3 March, which would prune too much.
  if (time.getUTCDate() !== now.getUTCDate()) time.setUTCDate(0);
  return time;
}
