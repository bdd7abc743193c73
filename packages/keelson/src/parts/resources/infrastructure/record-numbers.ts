import type { TableLayout } from './table.js';

/** The column of a field that holds numbers such as `2027-0001`. */
export function numberColumn(layout: TableLayout, field: string): string {
  const { kind, name } = layout.columnOf(field);
  if (kind === 'string') return name;
  throw new TypeError(`nextNumber() needs a string field, and "${field}" is of the type ${kind}.`);
}

export function numberAfter(highest: number | bigint, prefix: string, digits: number): string {
  return prefix + String(BigInt(highest) + 1n).padStart(digits, '0');
}
