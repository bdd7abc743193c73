import { Container, injectable } from 'inversify';
import { UnknownReference } from './record-errors.js';
import { RecordSource, type Actors } from './record-source.js';
import { idAt, idsByTable, referencesIn } from './references.js';
import type { RecordDescription } from './repository.js';

/** Knows every RecordSource, so that resources can refer to each other without importing each other. */
@injectable()
export class RecordCatalog {
  #sources: RecordSource[] | undefined;

  // Each source asks for the catalog in turn, so they are fetched on first use.
  constructor(private readonly container: Container) {}

  /** @internal */
  async sources(): Promise<RecordSource[]> {
    return (this.#sources ??= await this.container.getAllAsync(RecordSource));
  }

  /** @internal */
  async sourceOf(table: string): Promise<RecordSource> {
    const source = (await this.sources()).find(({ description }) => description.table === table);
    if (source) return source;
    throw new Error(
      `A reference leads to the table ${table}, and no RecordSource names its rows. Bind a subclass of TableNames for it.`,
    );
  }

  /** @internal A reference that the stored record has already may stay, even if the user cannot see its target. */
  async checkReferences(
    description: RecordDescription,
    actors: Actors,
    fields: unknown,
    stored: unknown,
  ): Promise<void> {
    const held = new Set(
      referencesIn(description, stored).map((old) => `${old.field} ${idAt(old)}`),
    );
    const added = referencesIn(description, fields).filter(
      (reference) =>
        idAt(reference) !== undefined && !held.has(`${reference.field} ${idAt(reference)}`),
    );
    for (const [table, ids] of idsByTable(added)) {
      const source = await this.sourceOf(table);
      const user = actors[source.actor];
      // The foreign key still refuses a record that does not exist.
      if (source.isGuarded && !user) continue;
      const found = new Set(
        (await source.names({ ids, limit: ids.length }, user)).map(({ id }) => id),
      );
      const unknown = added.find((each) => each.table === table && !found.has(idAt(each)!));
      if (unknown) throw new UnknownReference(unknown.path);
    }
  }
}
