import type { RecordFile } from '../application/storage.js';

export type ColumnKind =
  | 'string'
  | 'text'
  | 'integer'
  | 'decimal'
  | 'boolean'
  | 'date'
  | 'datetime'
  | 'enum'
  | 'reference'
  | 'file'
  | 'createdAt'
  | 'updatedAt';

declare const VALUE: unique symbol;

/** Where one field of an entity is stored. `column` makes one. */
export class Column<
  Value = unknown,
  Name extends string = string,
  Kind extends ColumnKind = ColumnKind,
> {
  /** @internal It exists only for the compiler. */
  declare readonly [VALUE]?: Value;

  /** @internal */
  constructor(
    readonly kind: Kind,
    readonly name: Name,
    readonly options: {
      readonly target?: string;
      readonly isUnique?: boolean;
      readonly isSecret?: boolean;
    } = {},
  ) {}

  /** It may hold null. */
  optional(): Column<Value | null, Name, Kind> {
    return this;
  }

  /** The audit trail records that it has changed, and never its value. */
  secret(): Column<Value, Name, Kind> {
    return new Column(this.kind, this.name, { ...this.options, isSecret: true });
  }

  /** For a table in memory. A database goes by its constraint. */
  unique(): Column<Value, Name, Kind> {
    return new Column(this.kind, this.name, { ...this.options, isUnique: true });
  }
}

/** A field whose rows are kept in a table of their own, in the order of its `sort_order`. */
export interface Rows<
  RowColumns = Readonly<Record<string, Column>>,
  Parent extends string = string,
> {
  readonly kind: 'rows';
  readonly table: string;
  /** The column that holds the record's id. */
  readonly parent: Parent;
  readonly columns: RowColumns;
}

/** A column for each field. One that is missing, or of another type, does not compile. */
export type Columns<Fields> = {
  readonly [Field in keyof Fields]-?: Fields[Field] extends readonly (infer Row)[]
    ? Rows<Columns<Row>>
    : Column<Fields[Field]>;
};

const ofKind =
  <Value, Kind extends ColumnKind>(kind: Kind) =>
  <Name extends string>(name: Name): Column<Value, Name, Kind> =>
    new Column(kind, name);

/** The kinds of column, as the generator's types name them. Each takes the column's name. */
export const column = {
  string: ofKind<string, 'string'>('string'),
  /** A long text, which a list page does not load whole. */
  text: ofKind<string, 'text'>('text'),
  integer: ofKind<number, 'integer'>('integer'),
  /** Stored in hundredths. */
  decimal: ofKind<string, 'decimal'>('decimal'),
  boolean: ofKind<boolean, 'boolean'>('boolean'),
  date: ofKind<string, 'date'>('date'),
  datetime: ofKind<Date, 'datetime'>('datetime'),
  /** Its name, type, size and key, as JSON in a text column. The repository stores and deletes its content. */
  file: ofKind<RecordFile, 'file'>('file'),
  /** Set when the record is added. */
  createdAt: ofKind<Date, 'createdAt'>('createdAt'),
  /** Set whenever a field changes. */
  updatedAt: ofKind<Date, 'updatedAt'>('updatedAt'),
  enum: <Name extends string, Value extends string>(
    name: Name,
    _values: readonly Value[],
  ): Column<Value, Name, 'enum'> => new Column('enum', name),
  reference: <Name extends string>(name: Name, table: string): Column<number, Name, 'reference'> =>
    new Column('reference', name, { target: table }),
  rows: <Parent extends string, RowColumns extends Record<string, Column>>(
    table: string,
    parent: Parent,
    columns: RowColumns,
  ): Rows<RowColumns, Parent> => ({ kind: 'rows', table, parent, columns }),
};
