import { types } from 'node:util';

/** Unlike `instanceof`, this also knows Node's own errors inside Jest's sandbox. */
export function isError(value: unknown): value is NodeJS.ErrnoException {
  return value instanceof Error || types.isNativeError(value);
}

export function messageOf(error: unknown): string {
  return isError(error) ? error.message : String(error);
}
