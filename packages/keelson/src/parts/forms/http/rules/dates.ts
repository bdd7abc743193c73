import { IsDate, ValidateBy } from 'class-validator';
import { Refusal } from '../../../../dto/refusal.js';
import { Typed } from '../../../../dto/typed-values.js';
import { readDate } from '../../../../values/scalars.js';
import { readTypedDay, readTypedTime } from '../typed-dates.js';
import { combine } from './combine.js';
import { Example } from './example.js';

const NO_SUCH_DAY = new Refusal('isDay', '$property must be a real date, such as 2027-12-31');
const WITH_SLASHES = new Refusal(
  'isUnambiguous',
  '$property could have the day or the month first. Type it as 2027-12-31',
);
const NO_SUCH_TIME = new Refusal(
  'isDate',
  '$property must be a real date with its time, such as 2027-12-31 14:30',
);

/** Lets a form spell a day as `31.12.2027` or `31 Dec 2027` too. `@IsDay()` includes it. */
export function TypedDay(): PropertyDecorator {
  return Typed(unlessBlank((text) => readTypedDay(text) ?? refuseSlashes(text) ?? text));
}

/** A day of the calendar, as `YYYY-MM-DD`. It stays text, since a Date would give it a time and a zone. */
export function IsDay(): PropertyDecorator {
  const validator = {
    validate: isDay,
    defaultMessage: () => '$property must be a day, as YYYY-MM-DD',
  };
  const read = (text: string): unknown => readTypedDay(text) ?? refuseSlashes(text) ?? NO_SUCH_DAY;
  return combine(Typed(unlessBlank(read)), ValidateBy({ name: 'isDay', validator }));
}

/**
 * A date and time within the years that a database can hold. A form has to give the time too, unless
 * `timeOfDay` says which one a bare day stands for.
 */
export function IsMoment(timeOfDay?: string): PropertyDecorator {
  const read = (text: string): unknown => {
    const day = readTypedDay(text);
    const time = day ? timeOfDay && `${day} ${timeOfDay}` : readTypedTime(text);
    return time && readDate(time) ? time : (refuseSlashes(text) ?? NO_SUCH_TIME);
  };
  const validator = {
    validate: (value: Date) => value.getUTCFullYear() >= 1 && value.getUTCFullYear() <= 9999,
    defaultMessage: () => '$property must be in the years 1 to 9999',
  };
  return combine(
    Typed(unlessBlank(read)),
    IsDate(),
    ValidateBy({ name: 'isMoment', validator }),
    Example('2027-03-01T09:30:00Z'),
  );
}

function refuseSlashes(text: string): Refusal | undefined {
  return /^\d\d?\/\d\d?\/\d/.test(text.trim()) ? WITH_SLASHES : undefined;
}

function unlessBlank(read: (text: string) => unknown): (sent: unknown) => unknown {
  return (sent) => (typeof sent === 'string' && sent.trim() !== '' ? read(sent) : sent);
}

function isDay(value: unknown): boolean {
  return typeof value === 'string' && readTypedDay(value) === value;
}
