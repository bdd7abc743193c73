import { isRecord } from '../../../values/is-record.js';
import type { ListQuery, Paged } from '../application/repository.js';

/** Well below the number of parameters that a query for the records' rows may have. */
const PER_PAGE = 500;

/** Every record that a list's filter finds, in the order of their ids. */
export async function findAll<Entity>(
  repository: { list(query: ListQuery): Promise<Paged<Entity>> },
  filter: object,
): Promise<Entity[]> {
  for (const [field, condition] of Object.entries(filter)) checkCondition(field, condition);

  const [all, snapshot] = [[] as Entity[], {}];
  for (let page = 1; ; page++) {
    const { items, total } = await repository.list({ page, perPage: PER_PAGE, filter, snapshot });
    all.push(...items);
    if (page * PER_PAGE >= total) return all;
  }
}

/** A list would take each of these for no condition, and here that would give every record. */
function checkCondition(field: string, condition: unknown): void {
  if (condition === undefined)
    throw new TypeError(`findAll() got undefined for "${field}". Give a value, or null.`);
  if (!isRecord(condition)) return;
  for (const [bound, value] of Object.entries(condition)) {
    if (bound !== 'from' && bound !== 'to')
      throw new TypeError(`findAll() got "${field}.${bound}". A range has only "from" and "to".`);
    if (value === undefined)
      throw new TypeError(
        `findAll() got undefined for "${field}.${bound}". Give a value, or leave it out.`,
      );
  }
}
