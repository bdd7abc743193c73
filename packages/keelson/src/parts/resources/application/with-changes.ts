import { types } from 'node:util';
import { isRecord } from '../../../values/is-record.js';

/** A record with some fields replaced. A change that is undefined leaves its field as it is. */
export function withChanges<Record>(record: Record, changes: object): Record {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return given.length === 0 ? record : { ...record, ...Object.fromEntries(given) };
}

/**
 * A record after a team's function has decided on its changes. The function gets a copy, and may
 * change that in place as with an ORM. A change of the original would not be seen as a difference.
 */
export async function withDecision<Record>(
  record: Record,
  decide: (copy: Record) => object | Promise<object>,
): Promise<Record> {
  const copy = copyOf(record);
  return withChanges(copy, (await decide(copy)) ?? {});
}

/** A file stays the same object, since it may hold an upload. */
function copyOf<Record>(record: Record): Record {
  if (!isRecord(record)) return record;
  const fields = Object.entries(record).map(([field, value]) => [
    field,
    Array.isArray(value) ? value.map(copyOf) : types.isDate(value) ? new Date(value) : value,
  ]);
  return Object.fromEntries(fields) as Record;
}
