// The shapes of a project's app/src/domain/record-repository.ts, which imports nothing from outside the domain.

import type { HistoryEntry } from './history.js';

export interface Stored {
  readonly id: number;
}

export interface ListQuery {
  readonly page: number;
  readonly perPage: number;
  readonly search?: string;
  /** A field, with `-` before it for the reverse order. */
  readonly sort?: string;
  /** By field, a value or `{ from, to }`. */
  readonly filter?: object;
  /** Long texts are cut short, for a page that does not show them. */
  readonly isBrief?: boolean;
  /**
   * Give one object for all pages of a list. The first page notes the ids in it, so that the later ones
   * cost no more, and skip or repeat no record while others write.
   */
  readonly snapshot?: { ids?: readonly unknown[] };
}

export interface Paged<Item> {
  readonly items: Item[];
  readonly page: number;
  readonly perPage: number;
  readonly total: number;
}

export interface NameQuery {
  readonly limit: number;
  readonly ids?: readonly number[];
  /** Text that the name contains, or with `isWhole` is, ignoring case and accents. */
  readonly search?: string;
  readonly isWhole?: boolean;
  /** Also those that stored records may still refer to, and new ones may not, such as former members. */
  readonly withRetired?: boolean;
  readonly refersTo?: { readonly field: string; readonly id: number };
}

export interface Named {
  readonly id: number;
  readonly name: string | null;
}

export interface RecordDescription {
  readonly table: string;
  /** Such as `stock item`. */
  readonly one: string;
  /** The field that names a record. */
  readonly label?: string;
  /** The table that each reference leads to. One in a row is listed as `lines.productId`. */
  readonly references: Readonly<Record<string, string>>;
  /** Each field's kind of column, listed the same way. */
  readonly kinds?: Readonly<Record<string, string>>;
  /** The fields whose columns are marked `secret()`. */
  readonly secrets?: readonly string[];
}

/** Gives the fields to change, for a record as it is stored. */
export type Decision<Entity, Fields> = (
  stored: Entity,
) => Partial<Fields> | Promise<Partial<Fields>>;

/** A scope leaves only the records that have all its values. */
export interface Repository<Entity extends Stored, Fields> {
  readonly description: RecordDescription;
  list(query: ListQuery, scope?: Partial<Fields>): Promise<Paged<Entity>>;
  names(query: NameQuery, scope?: Partial<Fields>): Promise<Named[]>;
  find(id: number, scope?: Partial<Fields>): Promise<Entity | undefined>;
  findForChange(id: number, scope?: Partial<Fields>): Promise<Entity | undefined>;
  add(fields: Fields): Promise<Entity>;
  update(changed: Entity, stored?: Entity): Promise<Entity>;
  remove(id: number): Promise<boolean>;
  /** Undefined if `fields` has no new file. Else it runs work with those in the store already. */
  storingAhead?(fields: object): (<T>(work: () => Promise<T>) => Promise<T>) | undefined;
  /** Only an audited one has these. */
  history?(id: number, paging: Pick<ListQuery, 'page' | 'perPage'>): Promise<Paged<HistoryEntry>>;
  findDeleted?(id: number, scope: Partial<Fields>): Promise<Entity | undefined>;
}
