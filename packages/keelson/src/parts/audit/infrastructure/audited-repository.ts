import { currentOrganisation, withOrganisation } from '../../../logging/organisation-scope.js';
import type { OrganisationScope } from '../../../logging/request-scope.js';
import { MASK } from '../../../values/secrets.js';
import type { Paged, Paging } from '../../database/application/paging.js';
import type { Database } from '../../database/infrastructure/database.js';
import { KyselyRepository } from '../../database/infrastructure/records/kysely-repository.js';
import type { AnyTables } from '../../database/infrastructure/records/record-queries.js';
import { toRow } from '../../database/infrastructure/records/stored-values.js';
import type { HistoryEntry } from '../../resources/application/history.js';
import type { Stored } from '../../resources/application/repository.js';
import { TableLayout, type Data, type Table } from '../../resources/infrastructure/table.js';
import type { AuditTrail } from '../application/audit-trail.js';
import { changesBetween, isSecretField, masked } from '../application/changes.js';

/** A KyselyRepository that records each addition, change and deletion, in its transaction. */
export abstract class AuditedRepository<
  Entity extends Stored,
  Fields extends object,
> extends KyselyRepository<Entity, Fields> {
  readonly #layout: TableLayout;
  readonly #clock: { now(): Date };

  constructor(
    database: Database,
    clock: { now(): Date },
    table: Table<Entity>,
    protected readonly trail: AuditTrail,
  ) {
    super(database, clock, table);
    this.#layout = new TableLayout(table);
    this.#clock = clock;
  }

  override add(fields: Fields): Promise<Entity> {
    return this.database.run(async () => {
      const added = await super.add(fields);
      await this.#record(added.id, undefined, added, currentOrganisation());
      return added;
    });
  }

  override update(changed: Entity, stored?: Entity): Promise<Entity> {
    return this.#recording(changed.id, () => super.update(changed, stored));
  }

  override remove(id: number): Promise<boolean> {
    return this.#recording(id, () => super.remove(id));
  }

  /** @internal */
  history(id: number, paging: Paging): Promise<Paged<HistoryEntry>> {
    return this.trail.history(this.description.table, id, paging);
  }

  /** @internal The last state of a deleted record, if that has the scope's values. */
  async findDeleted(id: number, scope: object): Promise<Entity | undefined> {
    const { items } = await this.history(id, { page: 1, perPage: 20 });
    const deletion = items.find(({ action }) => action === 'deleted');
    if (!deletion || (await this.find(id))) return undefined;

    const last: Data = { id };
    for (const [field, { kind }] of [...this.#layout.columns, ...this.#layout.rows]) {
      const blank = kind === 'rows' ? [] : kind.endsWith('At') ? deletion.at : null;
      last[field] = deletion.changes[field]?.from ?? blank;
    }
    const isVisible = this.#layout
      .scopeOf(scope)
      .every(
        ([field, value]) => value !== MASK && JSON.stringify(last[field]) === JSON.stringify(value),
      );
    return isVisible ? (last as unknown as Entity) : undefined;
  }

  /** For a write of your own: it locks the record, runs the write, records what that has changed, and sets `updatedAt`. */
  protected recording<T>(id: number, write: () => Promise<T>): Promise<T> {
    return this.#recording(id, write, () => this.#touch(id));
  }

  #recording<T>(id: number, write: () => Promise<T>, onChange?: () => Promise<void>): Promise<T> {
    return this.database.run(async () => {
      const before = await this.findForChange(id);
      const organisation = await this.#organisationOf(id);
      const result = await write();
      if (await this.#record(id, before, await this.find(id), organisation)) await onChange?.();
      return result;
    });
  }

  /** Gives false if nothing has changed. */
  async #record(
    id: number,
    before: Entity | undefined,
    after: Entity | undefined,
    organisation: OrganisationScope | undefined,
  ): Promise<boolean> {
    const [old, next] = [before, after].map((state) => state && this.#layout.changesIn(state));
    const changes = changesBetween(old, next);
    if (Boolean(before) === Boolean(after) && Object.keys(changes).length === 0) return false;

    const { table, label, secrets = [] } = this.description;
    const isNamed = label && !isSecretField(label) && !secrets.includes(label);
    const name = isNamed ? (next ?? old)?.[label] : undefined;
    await withOrganisation(organisation, () =>
      this.trail.record({
        action: before && after ? 'changed' : after ? 'added' : 'deleted',
        subject: table,
        subjectId: id,
        subjectName: typeof name === 'string' || typeof name === 'number' ? String(name) : null,
        changes: masked(changes, secrets),
        isGlobal: !this.#isScoped,
      }),
    );
    return true;
  }

  /** As `update` does. */
  async #touch(id: number): Promise<void> {
    const times = toRow(
      this.#layout.columns,
      this.#layout.timestamps(this.#clock.now(), { isNew: false }),
    );
    if (Object.keys(times).length > 0)
      await this.#db.updateTable(this.description.table).set(times).where('id', '=', id).execute();
  }

  /** Across organisations, the entry is still that of the record's own. */
  async #organisationOf(id: number): Promise<OrganisationScope | undefined> {
    const current = currentOrganisation();
    if (current !== 'across' || !this.#isScoped) return current;
    const row = await this.#db
      .selectFrom(this.description.table)
      .select('organisation_id')
      .where('id', '=', id)
      .executeTakeFirst();
    return row?.organisation_id as number | undefined;
  }

  get #db(): AnyTables {
    return this.database.query as unknown as AnyTables;
  }

  get #isScoped(): boolean {
    return this.database.guard?.isScoped(this.description.table) ?? false;
  }
}
