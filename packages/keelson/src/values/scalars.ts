// Strict readers for text, shared by config, placeholders and DTOs. Each gives `undefined` for
// text that is not of its kind.

const BOOLEANS = new Map([
  ...['true', '1', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off'].map((word) => [word, false] as const),
]);
const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

export function readBoolean(text: string): boolean | undefined {
  return BOOLEANS.get(text.trim().toLowerCase());
}

export function readInteger(text: string): number | undefined {
  const value = INTEGER.test(text) ? Number(text) : NaN;
  return Number.isSafeInteger(value) ? value : undefined;
}

export function readNumber(text: string): number | undefined {
  const trimmed = text.trim();
  // A whole number beyond the safe range would silently become its neighbour.
  if (INTEGER.test(trimmed)) return readInteger(trimmed);
  const value = DECIMAL.test(trimmed) ? Number(trimmed) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Reads an ISO 8601 date or time. Without an offset it is UTC. */
export function readDate(text: string): Date | undefined {
  const match = ISO_DATE.exec(text.trim());
  if (!match) return undefined;
  const [, day = '', time = '00:00', seconds = '00', fraction = '', hours, minutes = '00'] = match;

  // Date rolls 30 February over into March.
  const midnight = new Date(day);
  if (Number.isNaN(midnight.getTime()) || midnight.getUTCDate() !== Number(day.slice(8)))
    return undefined;

  const milliseconds = fraction.padEnd(3, '0').slice(0, 3);
  const date = new Date(
    `${day}T${time}:${seconds}.${milliseconds}${hours ? `${hours}:${minutes}` : 'Z'}`,
  );
  return Number.isNaN(date.getTime()) ? undefined : date;
}
