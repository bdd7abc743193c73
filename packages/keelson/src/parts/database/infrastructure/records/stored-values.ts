import type { Generated } from 'kysely';
import type { Column, ColumnKind, Rows } from '../../../resources/infrastructure/column.js';
import type { Data } from '../../../resources/infrastructure/table.js';
import {
  readBoolean,
  readDate,
  readHundredths,
  writeHundredths,
  type BooleanColumn,
  type HundredthsColumn,
  type MomentColumn,
} from '../columns.js';

type Stored<Value, Kind> = Kind extends 'decimal'
  ? HundredthsColumn<Extract<Value, null>>
  : Kind extends 'boolean'
    ? BooleanColumn<Extract<Value, null>>
    : Kind extends 'datetime' | 'createdAt' | 'updatedAt'
      ? MomentColumn<Extract<Value, null>>
      : Kind extends 'file'
        ? string | Extract<Value, null>
        : Value;

type ByName<Columns> = {
  [
    Field in keyof Columns as Columns[Field] extends Column<unknown, infer Name> ? Name : never
  ]: Columns[Field] extends Column<infer Value, string, infer Kind> ? Stored<Value, Kind> : never;
};

/** Kysely's type of a table or of its rows, for queries of your own. */
export type RowOf<Table extends { readonly columns: object }> = { id: Generated<number> } & ByName<
  Table['columns']
> &
  (Table extends Rows<unknown, infer Parent> ? Record<Parent | 'sort_order', number> : unknown);

const READERS: Partial<Record<ColumnKind, (value: never) => unknown>> = {
  decimal: readHundredths,
  boolean: readBoolean,
  datetime: readDate,
  createdAt: readDate,
  updatedAt: readDate,
  file: (json: string | null): unknown => json && JSON.parse(json),
};

export function toStored({ kind }: Column, value: unknown): unknown {
  if (kind === 'file') return value && JSON.stringify(value);
  return kind === 'decimal' ? writeHundredths(value as string | null) : value;
}

/** The given fields, under their columns' names. */
export function toRow(columns: readonly [string, Column][], fields: Data): Data {
  const given = columns.filter(([field]) => field in fields);
  return Object.fromEntries(
    given.map(([field, column]) => [column.name, toStored(column, fields[field] ?? null)]),
  );
}

export function toFields(columns: readonly [string, Column][], row: Data): Data {
  const fields: Data = {};
  for (const [field, { kind, name }] of columns) {
    const read = READERS[kind];
    fields[field] = read ? read(row[name] as never) : row[name];
  }
  return fields;
}
