import { AsyncLocalStorage } from 'node:async_hooks';
import { toHundredths } from '../../../values/hundredths.js';
import { Turns } from '../../../values/turns.js';
import {
  RecordInUse,
  RecordNotFound,
  UnknownReference,
  ValueTaken,
} from '../application/record-errors.js';
import { idAt, referencesIn } from '../application/references.js';
import type {
  Decision,
  ListQuery,
  Named,
  NameQuery,
  Paged,
  RecordDescription,
  Repository,
  Stored,
} from '../application/repository.js';
import { withDecision } from '../application/with-changes.js';
import { findAll } from './find-all.js';
import { namesAmong } from './in-memory-names.js';
import type { InMemoryTables } from './in-memory-tables.js';
import { comparisonsOf, orderOf, type Comparison } from './list-terms.js';
import { numberAfter, numberColumn } from './record-numbers.js';
import { TableLayout, type Data, type Table } from './table.js';
import { searchMatcher, sortKey } from './text-search.js';

type Comparable = string | number | bigint | null;

const insideChange = new AsyncLocalStorage<boolean>();

/** Gives a database's answers, and forgets everything when the process ends. */
export abstract class InMemoryRepository<
  Entity extends Stored,
  Fields extends object,
> implements Repository<Entity, Fields> {
  readonly description: RecordDescription;
  readonly #layout: TableLayout;
  readonly #records = new Map<unknown, Entity>();
  readonly #changes = new Turns();
  #lastId = 0;

  constructor(
    private readonly tables: InMemoryTables,
    private readonly clock: { now(): Date },
    table: Table<Entity>,
  ) {
    this.#layout = new TableLayout(table);
    this.description = this.#layout.description;
    tables.register(table.name, {
      all: () => this.#within({}),
      has: (id) => this.#records.has(id),
      // A record that refers only to itself can go.
      refersTo: (target, id) =>
        this.#within({})
          .filter((record) => target !== table.name || record.id !== id)
          .flatMap((record) => referencesIn(this.description, record))
          .some((reference) => reference.table === target && idAt(reference) === id),
    });
  }

  async list(
    { page, perPage, search = '', sort, filter }: ListQuery,
    scope: Partial<Fields> = {},
  ): Promise<Paged<Entity>> {
    const matches = searchMatcher(search.trim(), false);
    const isFound = (record: Entity): boolean =>
      this.#layout.search.some((field) =>
        matches((Reflect.get(record, field) as string | null) ?? ''),
      );
    const all = this.#within(scope, comparisonsOf(filter))
      .filter((record) => search.trim() === '' || isFound(record))
      .sort(this.#orderBy(sort));
    return {
      items: all.slice((page - 1) * perPage, page * perPage),
      page,
      perPage,
      total: all.length,
    };
  }

  async names(query: NameQuery, scope: Partial<Fields> = {}): Promise<Named[]> {
    return namesAmong(this.#within(scope), this.description, query);
  }

  async find(id: number, scope: Partial<Fields> = {}): Promise<Entity | undefined> {
    return this.#within(scope, [['id', '=', id]])[0];
  }

  findForChange(id: number, scope: Partial<Fields> = {}): Promise<Entity | undefined> {
    return this.find(id, scope);
  }

  findAll(filter: object): Promise<Entity[]> {
    return findAll(this, filter);
  }

  async nextNumber(field: keyof Fields & string, prefix = '', digits = 4): Promise<string> {
    numberColumn(this.#layout, field);
    const highest = this.#within({})
      .map((record) => String(Reflect.get(record, field)))
      .filter((text) => text.startsWith(prefix) && /^\d{1,18}$/.test(text.slice(prefix.length)))
      .map((text) => BigInt(text.slice(prefix.length)))
      .reduce((most, each) => (each > most ? each : most), 0n);
    return numberAfter(highest, prefix, digits);
  }

  async add(fields: Fields): Promise<Entity> {
    return this.#put({ id: ++this.#lastId }, this.#layout.changesIn(fields), true);
  }

  async update(changed: Entity, stored?: Entity): Promise<Entity> {
    const current = this.#records.get(changed.id);
    if (!current) throw new RecordNotFound(this.description.one, changed.id);
    const changes = this.#layout.changesIn(changed, stored);
    return Object.keys(changes).length > 0 ? this.#put(current, changes, false) : current;
  }

  /** There are no locks, so one change runs at a time. One inside another goes ahead. */
  change(id: number, decide: Decision<Entity, Fields>): Promise<Entity> {
    const work = async (): Promise<Entity> => {
      const stored = this.#records.get(id);
      if (!stored) throw new RecordNotFound(this.description.one, id);
      return this.update(await withDecision(stored, decide), stored);
    };
    return insideChange.getStore() ? work() : this.#changes.run(() => insideChange.run(true, work));
  }

  async remove(id: number): Promise<boolean> {
    const { table, one } = this.description;
    if (this.tables.isReferredTo(table, id)) throw new RecordInUse(one, id);
    return this.#records.delete(id);
  }

  #put(current: Stored, changes: Data, isNew: boolean): Entity {
    const timestamps = this.#layout.timestamps(this.clock.now(), { isNew });
    const record = { ...current, ...changes, ...timestamps } as Entity;
    for (const [field, { kind, options }] of this.#layout.columns) {
      const value = options.isUnique ? (changes[field] ?? null) : null;
      if (
        value !== null &&
        this.#within({}, [[field, '=', value]]).some(({ id }) => id !== record.id)
      )
        throw new ValueTaken(this.description.one, field, { isReference: kind === 'reference' });
    }
    for (const reference of referencesIn(this.description, changes)) {
      const id = idAt(reference);
      if (id !== undefined && !this.tables.get(reference.table)?.has(id))
        throw new UnknownReference(reference.path);
    }
    this.#records.set(record.id, record);
    return record;
  }

  #within(scope: object, comparisons: Comparison[] = []): Entity[] {
    const scoped = this.#layout
      .scopeOf(scope)
      .map(([field, value]): Comparison => [field, '=', value]);
    const tests = [...scoped, ...comparisons].map(([field, operator, given]) => {
      const bound = this.#comparable(field, given);
      return (record: Entity): boolean => {
        const value = this.#comparable(field, Reflect.get(record, field));
        if (operator === '=' || value === null || bound === null) return value === bound;
        return operator === '>=' ? value >= bound : value <= bound;
      };
    });
    return [...this.#records.values()].filter((record) => tests.every((holds) => holds(record)));
  }

  /** A blank comes last, in either direction. */
  #orderBy(sort: string | undefined): (one: Entity, other: Entity) => number {
    const { field, isReversed } = orderOf(sort);
    const keyOf = (record: Entity): Comparable => {
      const value = this.#comparable(field, Reflect.get(record, field));
      return typeof value === 'string' ? sortKey(value) : value;
    };
    return (one, other) => {
      const [a, b] = [keyOf(one), keyOf(other)];
      if (a === b) return one.id - other.id;
      if (a === null || b === null) return a === null ? 1 : -1;
      return a < b === isReversed ? 1 : -1;
    };
  }

  #comparable(field: string, value: unknown): Comparable {
    const { kind } = this.#layout.columnOf(field);
    if (value === null || value === undefined) return null;
    if (kind !== 'decimal') return typeof value === 'string' ? value : Number(value);
    return toHundredths(value as string);
  }
}
