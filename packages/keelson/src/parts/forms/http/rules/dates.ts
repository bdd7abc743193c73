import { types } from 'node:util';
import { IsDate, ValidateBy } from 'class-validator';
import { Refusal } from '../../../../dto/refusal.js';
import { inTypedZone, Typed, type TypedWriter } from '../../../../dto/typed-values.js';
import { typedFormats } from '../../../../exchange/current-locale.js';
import type { Formats } from '../../../../locale/formats.js';
import { PLAIN_LOCALE } from '../../../../locale/locale.js';
import { readTypedDay, readTypedTime } from '../../../../locale/typed-dates.js';
import { readDate } from '../../../../values/scalars.js';
import { combine } from './combine.js';
import { Example } from './example.js';

/** Lets a form spell a day as `31.12.2027` or `31 Dec 2027` too. `@IsDay()` includes it. */
export function TypedDay(): PropertyDecorator {
  return Typed(
    unlessBlank((text) => readDay(text) ?? refuseSlashes(text) ?? text),
    writeDay,
  );
}

/** A day of the calendar, as `YYYY-MM-DD`. It stays text, since a Date would give it a time and a zone. */
export function IsDay(): PropertyDecorator {
  const validator = {
    validate: isDay,
    defaultMessage: () => '$property must be a day, as YYYY-MM-DD',
  };
  const read = (text: string): unknown => {
    const example = exampleDay();
    return (
      readDay(text) ??
      refuseSlashes(text) ??
      new Refusal('isDay', `$property must be a real date, such as ${example}`)
    );
  };
  return combine(Typed(unlessBlank(read), writeDay), ValidateBy({ name: 'isDay', validator }));
}

/**
 * A date and time within the years that a database can hold. A form has to give the time too, unless
 * `timeOfDay` says which one a bare day stands for.
 */
export function IsMoment(timeOfDay?: string): PropertyDecorator {
  const edge = timeOfDay && timeOfDay < '12' ? 'start' : 'end';
  return momentRules(timeOfDay, (time, isTyped) => inTypedZone(time, isTyped ? undefined : edge));
}

/** Like `@IsMoment()`, for a form that shows and takes UTC whatever its user's time zone is. */
export function IsUtcMoment(): PropertyDecorator {
  const write: TypedWriter = (value) =>
    types.isDate(value) ? PLAIN_LOCALE.formats.typedTime(value) : undefined;
  return momentRules(undefined, (time) => readDate(time)?.toISOString(), write);
}

function momentRules(
  timeOfDay: string | undefined,
  place: (time: string, isTyped: boolean) => unknown,
  write?: TypedWriter,
): PropertyDecorator {
  const read = (text: string): unknown => {
    const day = readDay(text);
    const time = day ? timeOfDay && `${day} ${timeOfDay}` : readTypedTime(text, typedFormats());
    if (time && readDate(time)) return place(time, !day);
    const example = `${exampleDay()} 14:30`;
    return (
      refuseSlashes(text) ??
      new Refusal('isDate', `$property must be a real date with its time, such as ${example}`)
    );
  };
  const validator = {
    validate: (value: Date) => value.getUTCFullYear() >= 1 && value.getUTCFullYear() <= 9999,
    defaultMessage: () => '$property must be in the years 1 to 9999',
  };
  return combine(
    Typed(unlessBlank(read), write),
    IsDate(),
    ValidateBy({ name: 'isMoment', validator }),
    Example('2027-03-01T09:30:00Z'),
  );
}

function readDay(text: string): string | undefined {
  return readTypedDay(text, typedFormats().days);
}

/** A Date that stands for a day is its midnight in UTC. */
function writeDay(value: unknown, { days }: Formats): string | undefined {
  const iso = types.isDate(value) ? /^(.*)T00:00:00.000Z$/.exec(value.toISOString())?.[1] : value;
  return typeof iso === 'string' ? days.format(iso) : undefined;
}

function exampleDay(): string {
  return typedFormats().days.format('2027-12-31');
}

function refuseSlashes(text: string): Refusal | undefined {
  const example = exampleDay();
  if (!example.startsWith('2027') || !/^\d\d?\/\d\d?\/\d/.test(text.trim())) return undefined;
  return new Refusal(
    'isUnambiguous',
    `$property could have the day or the month first. Type it as ${example}`,
  );
}

function unlessBlank(read: (text: string) => unknown): (sent: unknown) => unknown {
  return (sent) => (typeof sent === 'string' && sent.trim() !== '' ? read(sent) : sent);
}

function isDay(value: unknown): boolean {
  return typeof value === 'string' && readTypedDay(value) === value;
}
