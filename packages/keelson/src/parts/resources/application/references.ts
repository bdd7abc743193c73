import { isRecord } from '../../../values/is-record.js';
import type { RecordDescription } from './repository.js';

/** One place in a record, or in a form's values, that may hold a reference. */
export interface Reference {
  /** Such as `lines.productId`. */
  readonly field: string;
  /** Such as `lines.2.productId`. */
  readonly path: string;
  readonly table: string;
  readonly holder: Record<string, unknown>;
  readonly key: string;
}

export function referencesIn({ references }: RecordDescription, record: unknown): Reference[] {
  if (!isRecord(record)) return [];
  return Object.entries(references).flatMap(([field, table]) => {
    const [name = '', key] = field.split('.');
    if (!key) return [{ field, path: field, table, holder: record, key: name }];
    const rows: unknown[] = Array.isArray(record[name]) ? record[name] : [];
    return rows.flatMap((holder, index) =>
      isRecord(holder) ? [{ field, path: `${name}.${index}.${key}`, table, holder, key }] : [],
    );
  });
}

/** Undefined for a blank, and for text that is no id. */
export function idAt({ holder, key }: Pick<Reference, 'holder' | 'key'>): number | undefined {
  const value = holder[key];
  const id = typeof value === 'string' && /^\d+$/.test(value.trim()) ? Number(value) : value;
  return Number.isSafeInteger(id) ? (id as number) : undefined;
}

export function idsByTable(references: readonly Reference[]): Map<string, number[]> {
  const ids = new Map(references.map(({ table }) => [table, new Set<number>()]));
  for (const reference of references) {
    const id = idAt(reference);
    if (id !== undefined) ids.get(reference.table)?.add(id);
  }
  return new Map([...ids].map(([table, set]) => [table, [...set]]));
}
