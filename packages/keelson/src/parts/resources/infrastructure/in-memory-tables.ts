import { injectable } from 'inversify';

type Stored<Fields> = Fields & { readonly id: number };

/** What a database would enforce, each with the error to throw. */
export interface Constraints<Fields> {
  readonly unique?: readonly [field: keyof Fields, Taken: new () => Error][];
  readonly references?: readonly [field: keyof Fields, table: string, Unknown: new () => Error][];
  readonly InUse: new (id: number) => Error;
}

/** What the tables need to know of each other. */
export interface KnownTable {
  all(): readonly { readonly id: number }[];
  has(id: unknown): boolean;
  refersTo(table: string, id: number): boolean;
}

/** Stands in for a database, and forgets everything when the process ends. */
@injectable()
export class InMemoryTables {
  readonly #tables = new Map<string, KnownTable>();

  /** For a resource that version 0.2.0 generated. */
  create<Fields>(name: string, constraints: Constraints<Fields>): InMemoryTable<Fields> {
    const table = new InMemoryTable(name, constraints, this);
    this.register(name, table);
    return table;
  }

  register(name: string, table: KnownTable): void {
    this.#tables.set(name, table);
  }

  get(name: string): KnownTable | undefined {
    return this.#tables.get(name);
  }

  isReferredTo(name: string, id: number): boolean {
    return [...this.#tables.values()].some((table) => table.refersTo(name, id));
  }
}

export class InMemoryTable<Fields> implements KnownTable {
  readonly #rows = new Map<unknown, Stored<Fields>>();
  #lastId = 0;

  constructor(
    private readonly name: string,
    private readonly constraints: Constraints<Fields>,
    private readonly tables: InMemoryTables,
  ) {}

  all(): Stored<Fields>[] {
    return [...this.#rows.values()];
  }

  find(id: number): Stored<Fields> | undefined {
    return this.#rows.get(id);
  }

  add(fields: Fields): Stored<Fields> {
    return this.put({ id: ++this.#lastId, ...fields });
  }

  put(row: Stored<Fields>): Stored<Fields> {
    const { unique = [], references = [] } = this.constraints;
    for (const [field, Taken] of unique) {
      const isSame = (other: Stored<Fields>): boolean =>
        other.id !== row.id && other[field]?.valueOf() === row[field]?.valueOf();
      if (row[field] !== null && this.all().some(isSame)) throw new Taken();
    }
    for (const [field, table, Unknown] of references)
      if (row[field] !== null && !this.tables.get(table)?.has(row[field])) throw new Unknown();
    this.#rows.set(row.id, row);
    return row;
  }

  remove(id: number): boolean {
    if (this.tables.isReferredTo(this.name, id)) throw new this.constraints.InUse(id);
    return this.#rows.delete(id);
  }

  has(id: unknown): boolean {
    return this.#rows.has(id);
  }

  /** A row that refers only to itself can go. */
  refersTo(table: string, id: number): boolean {
    const others = this.all().filter((row) => table !== this.name || row.id !== id);
    return (this.constraints.references ?? []).some(
      ([field, target]) => target === table && others.some((row) => row[field] === id),
    );
  }
}
