import { inject, optional } from 'inversify';
import {
  RecordInUse,
  RecordNotFound,
  UnknownReference,
  ValueTaken,
} from '../../../resources/application/record-errors.js';
import type {
  Decision,
  ListQuery,
  Named,
  NameQuery,
  Paged,
  RecordDescription,
  Repository,
  Stored,
} from '../../../resources/application/repository.js';
import { Storage } from '../../../resources/application/storage.js';
import { withDecision } from '../../../resources/application/with-changes.js';
import { findAll } from '../../../resources/infrastructure/find-all.js';
import { numberAfter, numberColumn } from '../../../resources/infrastructure/record-numbers.js';
import { TableLayout, type Data, type Table } from '../../../resources/infrastructure/table.js';
import { columnAtFault } from '../column-at-fault.js';
import { Database } from '../database.js';
import { highestNumber } from './highest-number.js';
import { RecordFiles } from './record-files.js';
import { RecordQueries, type AnyTables } from './record-queries.js';
import { loadRows, replaceRows } from './record-rows.js';
import { toFields, toRow } from './stored-values.js';

/** Stores a resource as its table says. A subclass adds queries of its own, with `this.database`. */
export abstract class KyselyRepository<
  Entity extends Stored,
  Fields extends object,
> implements Repository<Entity, Fields> {
  readonly description: RecordDescription;
  /** @internal A property, so that a subclass's constructor need not pass it on. */
  @inject(Storage) @optional() readonly fileStorage?: Storage;
  readonly #files: RecordFiles;
  readonly #layout: TableLayout;
  readonly #queries: RecordQueries;

  constructor(
    protected readonly database: Database,
    private readonly clock: { now(): Date },
    table: Table<Entity>,
  ) {
    this.#layout = new TableLayout(table);
    this.#queries = new RecordQueries(database, this.#layout);
    this.#files = new RecordFiles(database, this.#layout, () => this.fileStorage);
    this.description = this.#layout.description;
  }

  async list(query: ListQuery, scope: Partial<Fields> = {}): Promise<Paged<Entity>> {
    const { page, perPage, isBrief } = query;
    const { rows, total } = await this.#queries.page(query, scope);
    return { items: await this.#entitiesOf(rows, isBrief), page, perPage, total };
  }

  async names(query: NameQuery, scope: Partial<Fields> = {}): Promise<Named[]> {
    return this.#queries.names(query, scope);
  }

  find(id: number, scope: Partial<Fields> = {}): Promise<Entity | undefined> {
    return this.#find(id, scope, { isLocked: false });
  }

  findForChange(id: number, scope: Partial<Fields> = {}): Promise<Entity | undefined> {
    return this.#find(id, scope, { isLocked: true });
  }

  findAll(filter: object): Promise<Entity[]> {
    return findAll(this, filter);
  }

  async nextNumber(field: keyof Fields & string, prefix = '', digits = 4): Promise<string> {
    const [{ table }, column] = [this.description, numberColumn(this.#layout, field)];
    return numberAfter(
      await highestNumber(this.database, { table, column, prefix }),
      prefix,
      digits,
    );
  }

  add(fields: Fields): Promise<Entity> {
    return this.#write(undefined, this.#layout.changesIn(fields));
  }

  async update(changed: Entity, stored?: Entity): Promise<Entity> {
    const changes = this.#layout.changesIn(changed, stored);
    return stored && Object.keys(changes).length === 0 ? stored : this.#write(changed.id, changes);
  }

  change(id: number, decide: Decision<Entity, Fields>): Promise<Entity> {
    return this.database.run(async () => {
      const stored = await this.findForChange(id);
      if (!stored) throw new RecordNotFound(this.description.one, id);
      return this.update(await withDecision(stored, decide), stored);
    });
  }

  async remove(id: number): Promise<boolean> {
    if (this.#files.fields.length === 0) return this.#deleteRow(id);
    return this.database.run(async () => {
      await this.#files.deleteAll((await this.findForChange(id)) ?? {});
      return this.#deleteRow(id);
    });
  }

  /** @internal */
  storingAhead(fields: object): (<T>(work: () => Promise<T>) => Promise<T>) | undefined {
    const files = this.#files.newIn(fields);
    return files.length > 0 ? (work) => this.#files.ahead(files, work) : undefined;
  }

  /** Makes entities, with their rows, of what `selectAll()` gave in a query of your own. */
  protected toEntities(rows: readonly object[]): Promise<Entity[]> {
    return this.#entitiesOf(rows as Data[]);
  }

  get #db(): AnyTables {
    return this.database.query as unknown as AnyTables;
  }

  async #find(
    id: number,
    scope: object,
    options: { isLocked: boolean },
  ): Promise<Entity | undefined> {
    const row = await this.#queries.one(id, scope, options);
    return row && (await this.#entitiesOf([row]))[0];
  }

  async #entitiesOf(rows: readonly Data[], isBrief = false): Promise<Entity[]> {
    const entities = rows.map((row): Data => ({
      id: row.id,
      ...toFields(this.#layout.columns, row),
    }));
    for (const [field, table] of this.#layout.rows) {
      const byRecord = await loadRows(
        this.#db,
        table,
        rows.map(({ id }) => id),
        isBrief,
      );
      for (const entity of entities) entity[field] = byRecord.get(entity.id);
    }
    return entities as unknown as Entity[];
  }

  #write(id: number | undefined, changes: Data): Promise<Entity> {
    const lists = this.#layout.rows.filter(([field]) => field in changes);
    const hasFiles = this.#files.fields.some((field) =>
      id === undefined ? changes[field] : field in changes,
    );
    const write = async (): Promise<Entity> => {
      const stored = hasFiles && id !== undefined ? await this.findForChange(id) : undefined;
      const row = await this.#writeRow(id, await this.#files.replace(changes, stored));
      for (const [field, table] of lists)
        await replaceRows(this.#db, table, row.id, (changes[field] ?? []) as Data[]).catch(
          (error: unknown) => {
            throw Database.isForeignKeyViolation(error) ? new UnknownReference(field) : error;
          },
        );
      return (await this.#entitiesOf([row]))[0]!;
    };
    return lists.length > 0 || hasFiles ? this.database.run(write) : write();
  }

  async #deleteRow(id: number): Promise<boolean> {
    const { table, one } = this.description;
    try {
      const result = await this.#db.deleteFrom(table).where('id', '=', id).executeTakeFirst();
      return result.numDeletedRows > 0;
    } catch (error) {
      throw Database.isForeignKeyViolation(error) ? new RecordInUse(one, id) : error;
    }
  }

  async #writeRow(id: number | undefined, changes: Data): Promise<Data> {
    const { table, one } = this.description;
    const timestamps = this.#layout.timestamps(this.clock.now(), { isNew: id === undefined });
    const values = toRow(this.#layout.columns, { ...changes, ...timestamps });
    // With rows alone, and a field of the team's own for the time, there is no column to set.
    const isEmpty = Object.keys(values).length === 0;
    const query =
      id === undefined
        ? this.#db.insertInto(table).values(values).returningAll()
        : this.#db
            .updateTable(table)
            .set(isEmpty ? { id } : values)
            .where('id', '=', id)
            .returningAll();
    const row = await query
      .executeTakeFirst()
      .catch((error: unknown) => this.#explain(error, values));
    if (!row) throw new RecordNotFound(one, id ?? '');
    return row;
  }

  /** The constraint decides, since a check beforehand would lose a race. */
  async #explain(error: unknown, values: Data): Promise<never> {
    const { table, one } = this.description;
    const name = await columnAtFault(this.database, table, values, error);
    const [field, column] = this.#layout.columns.find(([, each]) => each.name === name) ?? [];
    if (!field) throw error;
    if (!Database.isUniqueViolation(error)) throw new UnknownReference(field);
    throw new ValueTaken(one, field, { isReference: column?.kind === 'reference' });
  }
}
