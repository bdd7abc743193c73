import { Cron } from 'croner';

const TWO_HOURS = 7_200_000;

/**
 * A cron expression in a time zone. croner only matches clock readings here: left to itself, it
 * skips or repeats some schedules when the clocks change.
 */
export class CronSchedule {
  /** The expression with its zone. */
  readonly rule: string;
  readonly #cron: Cron;
  readonly #offsets: Intl.DateTimeFormat;
  readonly #isEveryHour: boolean;

  /** Throws if either is wrong. */
  constructor(expression: string, timeZone: string) {
    const fields = expression.trim().replace('@hourly', '0 * * * *').split(/\s+/);
    if (!/^@\w+$/.test(expression.trim()) && ![5, 6].includes(fields.length))
      throw new Error('it needs five fields, or six with the seconds first');
    this.rule = `${fields.join(' ')} ${timeZone}`;
    this.#cron = new Cron(fields.join(' '), { utcOffset: 0 });
    this.#offsets = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    this.#isEveryHour = ['*', '*/1', '0-23'].includes(fields.at(-4) ?? '');
    if (!this.#cron.nextRun()) throw new Error('no day has that date');
  }

  /**
   * Whether one of its times lies after `since`, and no later than `now`. A time of day that the
   * clocks skip is due when they jump, and one that they repeat is due once.
   */
  isDue(since: number, now: number): boolean {
    // What runs in every hour goes by the time that has passed, and so runs in a repeated hour too.
    const isCounting = this.#isEveryHour && now - since < TWO_HOURS;
    const next = this.#cron.nextRun(new Date(since + this.#offsetAt(isCounting ? now : since)));
    return next !== null && next.getTime() <= now + this.#offsetAt(now);
  }

  #offsetAt(time: number): number {
    const [, sign, hours = 0, minutes = 0] =
      /GMT([+-])(\d+):(\d+)/.exec(this.#offsets.format(time)) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  }
}
