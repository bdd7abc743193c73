import { isoDay } from '../values/iso-day.js';
import { DateStyle, GREGORIAN } from './date-style.js';
import { NumberStyle } from './number-style.js';
import { instantsOf, offsetOf, offsetText, wallClockOf } from './time-zones.js';

/** How numbers, days and times are written for one language in one time zone. */
export class Formats {
  readonly numbers: NumberStyle;
  readonly days: DateStyle;
  #clock: Intl.DateTimeFormat | undefined;

  /** Without a language, they are written as in JSON. */
  constructor(
    readonly language: string | undefined,
    readonly timeZone: string,
  ) {
    this.numbers = new NumberStyle(language);
    this.days = new DateStyle(language);
  }

  /** The day that a time falls on. */
  formatDay(date: Date): string {
    return this.days.format(isoDay(wallClockOf(date, this.timeZone)));
  }

  /** `01.03.2027 10:30 MEZ`. The zone's name tells the two hours apart when the clocks go back. */
  formatTime(date: Date): string {
    const { language } = this.days;
    if (!language && this.timeZone === 'UTC')
      return `${this.formatDay(date)} ${date.toISOString().slice(-13, -8)} UTC`;
    this.#clock ??= new Intl.DateTimeFormat(language ?? 'en', {
      ...GREGORIAN,
      timeZone: this.timeZone,
      hour: '2-digit',
      minute: '2-digit',
      hourCycle: language ? undefined : 'h23',
      timeZoneName: 'short',
    });
    return `${this.formatDay(date)} ${this.#clock.format(date)}`;
  }

  /** As an input shows it: `01.03.2027 10:30`, with seconds if it has any, and an offset if it happens twice. */
  typedTime(date: Date): string {
    const wallClock = wallClockOf(date, this.timeZone);
    const [day = '', time = ''] = wallClock.toISOString().split('T');
    const isRepeated = instantsOf(wallClock, this.timeZone).length > 1;
    const offset = isRepeated ? ` ${offsetText(offsetOf(date, this.timeZone))}` : '';
    return `${this.days.format(day)} ${time.replace(/(?:(?::00)?\.000)?Z$/, '')}${offset}`;
  }
}
