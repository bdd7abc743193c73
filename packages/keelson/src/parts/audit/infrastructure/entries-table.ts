import { types } from 'node:util';
import { isRecord } from '../../../values/is-record.js';
import { toFields } from '../../database/infrastructure/records/stored-values.js';
import type { Changes } from '../../resources/application/history.js';
import { column } from '../../resources/infrastructure/column.js';
import type { Data } from '../../resources/infrastructure/table.js';
import type { AuditEntry } from '../application/audit-trail.js';

export const TABLE = 'keelson_audit_entries';

export const COLUMNS = {
  at: column.datetime('at'),
  organisationId: column.integer('organisation_id'),
  userId: column.integer('user_id'),
  userEmail: column.string('user_email'),
  job: column.string('job'),
  command: column.string('command'),
  requestId: column.string('request_id'),
  action: column.string('action'),
  subject: column.string('subject'),
  subjectId: column.string('subject_id'),
  subjectName: column.string('subject_name'),
};

export function toEntry(row: Data): AuditEntry {
  const fields = toFields(Object.entries(COLUMNS), row);
  return { id: row.id, ...fields, changes: readChanges(row.changes as string) } as AuditEntry;
}

/** As JSON, where a Date is `{ "$date": "…" }`, so that it comes back as one. */
export function writeChanges(changes: Changes): string {
  return JSON.stringify(changes, function (this: Data, key, value: unknown) {
    if (types.isDate(this[key])) return value && { $date: value };
    return typeof value === 'bigint' ? String(value) : value;
  });
}

function readChanges(json: string): Changes {
  return JSON.parse(json, (_, value: unknown) => {
    const text = isRecord(value) && Object.keys(value).length === 1 ? value.$date : undefined;
    return typeof text === 'string' && !Number.isNaN(Date.parse(text)) ? new Date(text) : value;
  }) as Changes;
}
