import { types } from 'node:util';

/** Whether a value is an object with keys: not null, a list or a date. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && !Array.isArray(value) && !types.isDate(value)
  );
}
