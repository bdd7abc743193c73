import { typedFormats } from '../exchange/current-locale.js';
import type { Formats } from '../locale/formats.js';
import { candidatesFor, instantsOf, offsetOf, offsetText } from '../locale/time-zones.js';
import { prototypeOf, type Class } from '../reflection/class.js';
import { readDate } from '../values/scalars.js';
import { readingsOf, readTypedNumber } from '../values/typed-numbers.js';
import { Refusal } from './refusal.js';

const READER = Symbol('typedReader');
const WRITER = Symbol('typedWriter');
const LONGEST_NUMBER = 100;
const WITH_OFFSET = /[T ].*(?:Z|[+-][\d:]+)$/i;

/** Gives what JSON would have said, a Refusal, or undefined for a value that counts as absent. */
export type TypedReader = (sent: unknown) => unknown;

/** Gives a stored value as a form shows it, or undefined to leave it to its type. */
export type TypedWriter = (value: unknown, formats: Formats) => string | undefined;

/** Reads a field of a form or a query, where people type, before its transforms and rules see it. */
export function Typed(reader: TypedReader, writer?: TypedWriter): PropertyDecorator {
  return (target, property) => {
    Reflect.defineMetadata(READER, reader, target, property);
    Reflect.defineMetadata(WRITER, writer, target, property);
  };
}

export function typedReaderOf(type: Class, property: string): TypedReader | undefined {
  return Reflect.getMetadata(READER, prototypeOf(type), property) as TypedReader | undefined;
}

export function typedWriterOf(type: Class, property: string): TypedWriter | undefined {
  return Reflect.getMetadata(WRITER, prototypeOf(type), property) as TypedWriter | undefined;
}

/** A whole number or an amount. `1.500` is refused with both readings, unless the language makes it a thousand and a half. */
export function readTypedAmount(sent: unknown): unknown {
  return readNumberWith(sent, (mark, { numbers }) => mark === numbers.groupMark && 'large');
}

/**
 * A number that may have three places. A dot is no group here, since `<input type="number">` and a hidden
 * field send one for the decimals in every language.
 */
export function readTypedFraction(sent: unknown): unknown {
  return readNumberWith(sent, (mark, { numbers }) =>
    mark === numbers.decimalMark ? 'small' : mark === ',' && mark === numbers.groupMark && 'large',
  );
}

function readNumberWith(
  sent: unknown,
  choose: (mark: string, formats: Formats) => 'small' | 'large' | false,
): unknown {
  if (typeof sent !== 'string' || sent.length > LONGEST_NUMBER) return sent;
  const readings = readingsOf(sent);
  if (!readings) return readTypedNumber(sent) ?? sent;
  const formats = typedFormats();
  const chosen = choose(readings.mark, formats);
  if (chosen) return readings[chosen];
  const [small, large] = [formats.numbers.typed(readings.small), readings.large];
  return new Refusal(
    'isUnambiguous',
    `$property could be ${small} or ${large}. Type the one you mean`,
  );
}

/**
 * Places a time in ISO 8601 form in the zone that it was typed in, unless it has an offset. One that the
 * clocks skip or repeat is refused, unless it is the `edge` of a day and so was not typed at all.
 */
export function inTypedZone(
  iso: string,
  edge?: 'start' | 'end',
  timeZone = typedFormats().timeZone,
): string | Refusal {
  const wallClock = readDate(iso);
  if (!wallClock || timeZone === 'UTC' || WITH_OFFSET.test(iso)) return iso;

  const instants = instantsOf(wallClock, timeZone);
  if (edge) {
    // Where the clocks skip midnight, the day starts under the old offset and ends under the new.
    const all = instants.length > 0 ? instants : candidatesFor(wallClock, timeZone).toReversed();
    return all.at(edge === 'start' ? 0 : -1)!.toISOString();
  }
  if (instants.length === 1) return instants[0]!.toISOString();
  const [first, second] = instants.map((date) => offsetText(offsetOf(date, timeZone)));
  return first
    ? new Refusal(
        'isUnambiguous',
        `$property happens twice in ${timeZone}, since the clocks go back. Add ${first} after it for the first time, or ${second} for the second`,
      )
    : new Refusal('isDate', `$property does not exist in ${timeZone}, since the clocks skip it`);
}
