import { sql, type CreateTableBuilder, type Kysely, type RawBuilder } from 'kysely';

/** What a migration works with. Its tables are untyped, since the types describe the latest schema only. */
export class SchemaChange {
  constructor(
    // oxlint-disable-next-line typescript/no-explicit-any -- Kysely's way to say "any table"
    readonly db: Kysely<any>,
    readonly engine: 'sqlite' | 'postgres',
  ) {}

  /** The current time, as a `timestamptz` column's default. SQLite gets it in the form that a Date is stored in. */
  get now(): RawBuilder<Date> {
    return this.engine === 'sqlite' ? sql`(strftime('%Y-%m-%dT%H:%M:%fZ'))` : sql`now()`;
  }

  /** Begins a table whose `id` counts up and is never reused, in either engine. */
  tableWithId(name: string): CreateTableBuilder<string, 'id'> {
    const table = this.db.schema.createTable(name);
    return this.engine === 'sqlite'
      ? table.addColumn('id', 'integer', (column) => column.primaryKey().autoIncrement())
      : table.addColumn('id', 'bigint', (column) =>
          column.primaryKey().generatedByDefaultAsIdentity(),
        );
  }
}

/** One change to the schema. Add one with one more binding, and never edit it once it has been released. */
export abstract class Migration {
  /** Migrations run in the order of their names, so begin it with a timestamp. */
  abstract readonly name: string;
  readonly part: string = 'app';
  /** Set it to false for a statement that no transaction may hold, such as `create index concurrently`. */
  readonly inTransaction?: boolean;
  /** Marks a draft, which is not applied while its `up()` is empty. */
  readonly skipWhileEmpty?: boolean;

  abstract up(change: SchemaChange): Promise<void>;
  abstract down(change: SchemaChange): Promise<void>;
}
