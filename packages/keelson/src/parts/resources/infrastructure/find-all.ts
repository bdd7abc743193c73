import type { ListQuery, Paged } from '../application/repository.js';

/** Well below the number of parameters that a query for the records' rows may have. */
const PER_PAGE = 500;

/** Every record that a list's filter finds, in the order of their ids. */
export async function findAll<Entity>(
  repository: { list(query: ListQuery): Promise<Paged<Entity>> },
  filter: object,
): Promise<Entity[]> {
  // A list would take it for no condition, and here that would give every record.
  const [blank] = Object.entries(filter).find(([, value]) => value === undefined) ?? [];
  if (blank) throw new TypeError(`findAll() got undefined for "${blank}". Give a value, or null.`);

  const [all, snapshot] = [[] as Entity[], {}];
  for (let page = 1; ; page++) {
    const { items, total } = await repository.list({ page, perPage: PER_PAGE, filter, snapshot });
    all.push(...items);
    if (page * PER_PAGE >= total) return all;
  }
}
