// The shapes of a project's app/src/domain/paging.ts, which imports nothing from outside the domain.

export interface Paging {
  readonly page: number;
  readonly perPage: number;
}

export interface Paged<Item> extends Paging {
  readonly items: Item[];
  readonly total: number;
}
