import { Upload } from '../../../index.js';
import { isRecord } from '../../../values/is-record.js';

/** A deep copy in plain objects: the parser's have no prototype, and a template could not print one. */
export function copyOfForm(value: unknown, { withUploads = false } = {}): unknown {
  const copy = (item: unknown): unknown => copyOfForm(item, { withUploads });
  if (value instanceof Upload) return withUploads ? value : undefined;
  if (Array.isArray(value)) return value.map(copy);
  if (!isRecord(value) || Buffer.isBuffer(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, copy(item)]));
}
