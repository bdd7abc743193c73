import { hash } from 'node:crypto';
import { HttpError, type Request } from '../../../../index.js';
import { toJson } from '../../../../replies/to-json.js';
import type { RecordDescription } from '../../application/repository.js';

/** Text that differs after each change of a record. A digest could give a private field away, so the time comes first. */
export function versionOf(record: object, { kinds }: RecordDescription): string {
  const time: unknown = kinds?.updatedAt === 'updatedAt' && Reflect.get(record, 'updatedAt');
  return time ? toJson(time).slice(1, -1) : hash('sha256', toJson(record)).slice(0, 16);
}

/** Throws unless the form came from a page that showed the record as it is now. */
export function checkVersion(
  request: Request,
  stored: object,
  description: RecordDescription,
): void {
  const shown: unknown = Reflect.get(Object(request.body), '_version');
  if (shown !== versionOf(stored, description))
    throw new HttpError(409, 'This has changed since you opened it. Check it, and try again.');
}
