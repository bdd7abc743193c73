import { inspect } from 'node:util';
import { isRecord } from '../../../values/is-record.js';
import type { DomainEvent } from '../../database/application/domain-events.js';

const KEYS = ['action', 'subject', 'subjectId', 'subjectName', 'changes', 'userId', 'isGlobal'];

/** An entry cannot be corrected afterwards, so one that would lose something is refused. */
export function checkEvent(event: DomainEvent): void {
  const mistake = mistakeIn(event);
  if (mistake) throw new TypeError(`The audit entry was not recorded: ${mistake}`);
}

function mistakeIn(event: DomainEvent): string | undefined {
  if (!isRecord(event)) return 'give one object, as { action, subject, subjectId }.';
  const unknown = Object.keys(event).find((key) => !KEYS.includes(key));
  if (unknown) return `it has no field "${unknown}". The fields are ${KEYS.join(', ')}.`;

  const { action, subject, subjectId, changes = {} } = event as DomainEvent;
  const texts = { action, subject, subjectId: Number.isFinite(subjectId) ? 'a number' : subjectId };
  for (const [name, value] of Object.entries(texts))
    if (typeof value !== 'string' || !/^[^\0]{1,200}$/.test(value))
      return `${name} must be text of up to 200 characters, and is ${inspect(value, { depth: -1, maxStringLength: 40 })}.`;

  const [malformed] =
    Object.entries(changes).find(
      ([, change]) =>
        !isRecord(change) || Object.keys(change).some((key) => key !== 'from' && key !== 'to'),
    ) ?? [];
  return malformed && `changes.${malformed} must be { from, to }. changesBetween() makes these.`;
}
