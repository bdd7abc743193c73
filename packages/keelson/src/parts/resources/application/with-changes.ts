/** A record with some fields replaced. A change that is undefined leaves its field as it is. */
export function withChanges<Record>(record: Record, changes: object): Record {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return given.length === 0 ? record : { ...record, ...Object.fromEntries(given) };
}
