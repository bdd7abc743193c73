import { types } from 'node:util';

export function checkParameterCount(count: number, limit: number, engine: string): void {
  if (count > limit)
    throw new RangeError(
      `The query has ${count} parameters, and ${engine} takes at most ${limit}. Send the values in batches, inside one transaction.`,
    );
}

/** Refuses a value that a driver would store as something else, and gives any bytes as a Buffer. */
export function checkedParameter(value: unknown): unknown {
  if (types.isAnyArrayBuffer(value)) return Buffer.from(value);
  if (ArrayBuffer.isView(value))
    return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  const fault = faultOf(value);
  if (fault) throw new TypeError(`A parameter of the query is ${fault}.`);
  return value;
}

function faultOf(value: unknown): string | undefined {
  if (typeof value === 'string')
    return value.includes('\0') ? 'text with a NUL character. Store it as bytes' : undefined;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (types.isDate(value) && Number.isNaN(value.getTime())) return 'an invalid Date';
  if (types.isPromise(value)) return 'a promise. Await it first';
  if (types.isMap(value) || types.isSet(value)) return 'a Map or a Set. Convert it first';
  return undefined;
}

/** A number wherever a number is exact, and a bigint beyond. */
export function exactInteger(value: bigint | string): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}
