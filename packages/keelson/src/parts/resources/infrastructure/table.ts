import type { RecordDescription } from '../application/repository.js';
import { column, type Column, type Columns, type Rows } from './column.js';

/** How an entity is stored, found and named. */
export interface Table<Entity> {
  readonly name: string;
  /** One record in words, for messages: `stock item`. */
  readonly one: string;
  /** The field that names a record where another refers to it. */
  readonly label?: keyof Entity & string;
  /** The fields that `search=` looks in. */
  readonly search: readonly (keyof Entity & string)[];
  readonly columns: Columns<Omit<Entity, 'id'>>;
}

export type AnyColumns = Readonly<Record<string, Column | Rows>>;
export type Data = Record<string, unknown>;

const ID = column.reference('id', '');

/** A table as the repositories read it. */
export class TableLayout {
  readonly description: RecordDescription;
  readonly search: readonly string[];
  readonly columns: readonly [field: string, Column][];
  readonly rows: readonly [field: string, Rows][];

  constructor(table: {
    name: string;
    one: string;
    label?: string;
    search: readonly string[];
    columns: object;
  }) {
    const all = Object.entries(table.columns as AnyColumns);
    this.search = table.search;
    this.columns = all.filter((entry): entry is [string, Column] => entry[1].kind !== 'rows');
    this.rows = all.filter((entry): entry is [string, Rows] => entry[1].kind === 'rows');
    const inRows = this.rows.flatMap(([name, { columns }]) =>
      Object.entries(columns).map(([field, each]) => [`${name}.${field}`, each] as const),
    );
    const inRow = inRows.find(([, { kind }]) => kind === 'file');
    if (inRow)
      throw new TypeError(
        `${inRow[0]} of ${table.name} is a file, which a row cannot have. Make the rows a resource of their own.`,
      );
    const references = [...this.columns, ...inRows].flatMap(([field, { options }]) =>
      options.target ? [[field, options.target] as const] : [],
    );
    const kinds = [...all, ...inRows].map(([field, { kind }]) => [field, kind] as const);
    const secrets = [...this.columns, ...inRows].flatMap(([field, { options }]) =>
      options.isSecret ? field : [],
    );
    const { name, one, label } = table;
    this.description = {
      table: name,
      one,
      label,
      references: Object.fromEntries(references),
      kinds: Object.fromEntries(kinds),
      secrets,
    };
  }

  /** A condition that was left out would show what it is meant to hide, so an unknown field throws. */
  columnOf(field: string): Column {
    const found = field === 'id' ? ID : this.columns.find(([name]) => name === field)?.[1];
    if (found) return found;
    throw new TypeError(
      `The table ${this.description.table} has no column for "${field}", so it cannot be filtered or sorted by it. Add the field to the table's columns.`,
    );
  }

  /** A policy's values, checked. */
  scopeOf(scope: object): [field: string, value: unknown][] {
    return Object.entries(scope).map(([field, value]) => [field, checkedScopeValue(field, value)]);
  }

  /** The fields that a write stores. With `stored`, only those that differ from it. */
  changesIn(fields: object, stored?: object): Data {
    const written = [...this.columns, ...this.rows].filter(([, { kind }]) => !kind.endsWith('At'));
    const changes = written
      .map(([field]): [string, unknown] => [field, Reflect.get(fields, field) ?? null])
      .filter(
        ([field, value]) =>
          !stored || JSON.stringify(value) !== JSON.stringify(Reflect.get(stored, field)),
      );
    return Object.fromEntries(changes);
  }

  timestamps(now: Date, { isNew }: { isNew: boolean }): Data {
    const due = this.columns.filter(
      ([, { kind }]) => kind === 'updatedAt' || (isNew && kind === 'createdAt'),
    );
    return Object.fromEntries(due.map(([field]) => [field, now]));
  }
}

export function checkedScopeValue(field: string, value: unknown): unknown {
  if (value !== undefined && !Array.isArray(value) && typeof value !== 'function') return value;
  throw new TypeError(
    `The filter's "${field}" must be one value or null, and is ${Array.isArray(value) ? 'a list' : typeof value}.`,
  );
}
