import { RecordSource } from '../application/record-source.js';
import { idAt, referencesIn } from '../application/references.js';
import type { Named, NameQuery, RecordDescription } from '../application/repository.js';
import type { InMemoryTables } from './in-memory-tables.js';
import { searchMatcher } from './text-search.js';

/** Names the rows of a table in memory that is no resource of today's generator. */
export abstract class InMemoryNames extends RecordSource {
  readonly isGuarded = false;
  readonly description: RecordDescription;

  constructor(
    private readonly tables: InMemoryTables,
    table: Omit<RecordDescription, 'references'>,
  ) {
    super();
    this.description = { ...table, references: {} };
  }

  async names(query: NameQuery): Promise<Named[]> {
    return namesAmong(
      this.tables.get(this.description.table)?.all() ?? [],
      this.description,
      query,
    );
  }
}

export function namesAmong(
  records: readonly { readonly id: number }[],
  description: RecordDescription,
  { limit, ids, search, isWhole = false, refersTo }: NameQuery,
): Named[] {
  const matches = searchMatcher(search ?? '', isWhole);
  const refers = (record: object): boolean =>
    referencesIn(description, record).some(
      (each) => each.field === refersTo?.field && idAt(each) === refersTo.id,
    );
  return records
    .filter((record) => (!ids || ids.includes(record.id)) && (!refersTo || refers(record)))
    .map((record) => ({
      id: record.id,
      name: (Reflect.get(record, description.label ?? '') as string | undefined) ?? null,
    }))
    .filter(({ name }) => search === undefined || (name !== null && matches(name)))
    .slice(0, limit);
}
