import { setTimeout } from 'node:timers/promises';
import { injectable } from 'inversify';
import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import { currentActor } from '../../../logging/actor-scope.js';
import {
  currentOrganisation,
  currentOrganisationId,
  withOrganisation,
} from '../../../logging/organisation-scope.js';
import { currentRequestId } from '../../../logging/request-scope.js';
import { maskUrls } from '../../../values/secrets.js';
import { DatabaseClock } from '../../database/application/database-clock.js';
import type { DomainEvent } from '../../database/application/domain-events.js';
import type { Paged, Paging } from '../../database/application/paging.js';
import { Database } from '../../database/infrastructure/database.js';
import { narrowList } from '../../database/infrastructure/records/narrow-list.js';
import type { AnyTables } from '../../database/infrastructure/records/record-queries.js';
import { textMatches } from '../../database/infrastructure/records/text-sql.js';
import { selectPage } from '../../database/infrastructure/select-page.js';
import { RecordCatalog } from '../../resources/application/record-catalog.js';
import type { ListQuery } from '../../resources/application/repository.js';
import type { Data } from '../../resources/infrastructure/table.js';
import { AuditTrail, type AuditEntry } from '../application/audit-trail.js';
import { masked, withoutUnchanged } from '../application/changes.js';
import { checkEvent } from '../application/check-event.js';
import { COLUMNS, TABLE, toEntry, writeChanges } from './entries-table.js';

/** So that no other write waits long for a pruning. */
const PRUNED_AT_ONCE = 2000;
const PAUSE_MILLISECONDS = 20;
const MOST_KINDS = 200;

type Select = SelectQueryBuilder<Record<string, Data>, string, Data>;

/** The table has rows of organisations and of none, so its queries run across them all and state their own conditions. */
@injectable()
export class KyselyAuditTrail extends AuditTrail {
  constructor(
    private readonly database: Database,
    private readonly clock: DatabaseClock,
    private readonly catalog: RecordCatalog,
  ) {
    super();
  }

  async record(event: DomainEvent): Promise<void> {
    checkEvent(event);
    const given = event.changes ?? {};
    const changes = withoutUnchanged(given);
    const isIdle = Object.keys(given).length > 0 && Object.keys(changes).length === 0;
    if (isIdle && !['added', 'deleted'].includes(event.action)) return;

    const resource = (await this.catalog.sources()).find(
      ({ description }) => description.table === event.subject,
    );
    const { job, command, userId = event.userId } = currentActor();
    const emailOf = (id: unknown): RawBuilder<string> =>
      sql`(select email from users where id = ${id})`;
    const name =
      event.subjectName &&
      maskUrls(event.subjectName).replaceAll('\0', '').slice(0, 254).toWellFormed();
    const isOwnAccount = event.subject === 'users' && event.subjectId === userId;
    const values = {
      at: this.clock.now(),
      organisation_id: event.isGlobal ? null : currentOrganisationId(),
      user_id: userId,
      user_email: userId === undefined ? null : emailOf(userId),
      job,
      command,
      request_id: currentRequestId(),
      action: event.action,
      subject: event.subject,
      subject_id: String(event.subjectId),
      subject_name: name ?? (isOwnAccount ? emailOf(userId) : null),
      changes: writeChanges(masked(changes, resource?.description.secrets)),
    };
    await across(() => this.#db.insertInto(TABLE).values(values).execute());
  }

  history(
    subject: string,
    subjectId: number | string,
    { page, perPage }: Paging,
  ): Promise<Paged<AuditEntry>> {
    const scope = currentOrganisation();
    const query = this.#entries(undefined)
      .where('subject', '=', subject)
      .where('subject_id', '=', String(subjectId))
      // Written so that no planner takes the organisation's index.
      .$if(scope !== 'across', (all) =>
        all.where(sql<boolean>`coalesce(organisation_id, 0) in (0, ${scope ?? 0})`),
      )
      .selectAll()
      .orderBy('id', 'desc');
    return across(() => selectPage(this.database, query, { page, perPage }, toEntry));
  }

  list({ page, perPage, search, filter, sort = '-id' }: ListQuery): Promise<Paged<AuditEntry>> {
    const isOutside = currentOrganisation() === undefined;
    const matches = (...names: string[]): RawBuilder<boolean> =>
      textMatches(this.database.engine, names, search!);
    const readable = sql.raw(isOutside ? 'organisation_id is null' : '1 = 1');
    const matching = this.#entries(currentOrganisationId()).$if(Boolean(search), (all) =>
      all.where(
        sql<boolean>`(${matches('user_email', 'job', 'command')} or (${readable} and ${matches('subject_name')}))`,
      ),
    );
    const query = narrowList(this.database, matching.selectAll(), COLUMNS, { filter, sort });
    const toListed = (row: Data): AuditEntry =>
      toEntry(
        isOutside && row.organisation_id !== null
          ? { ...row, subject_name: null, changes: '{}' }
          : row,
      );
    return across(() => selectPage(this.database, query, { page, perPage }, toListed));
  }

  kinds(): Promise<{ subjects: string[]; actions: string[] }> {
    const organisationId = currentOrganisationId();
    return across(async () => ({
      subjects: await this.#valuesOf('subject', organisationId),
      actions: await this.#valuesOf('action', organisationId),
    }));
  }

  async prune(before: Date): Promise<number> {
    const old = this.#entries(currentOrganisationId()).select('id').where('at', '<', before);
    const deleteSome = async (): Promise<number> => {
      const deletion = this.#db.deleteFrom(TABLE).where('id', 'in', old.limit(PRUNED_AT_ONCE));
      return Number((await across(() => deletion.executeTakeFirst())).numDeletedRows);
    };
    // The note commits with the first rows, so that a pruning that breaks off has one too.
    let total = await this.database.run(async () => {
      const deleted = await deleteSome();
      const changes = { before: { from: null, to: before } };
      if (deleted > 0)
        await this.record({ action: 'pruned', subject: 'audit_trail', subjectId: 0, changes });
      return deleted;
    });
    for (let deleted = total; deleted === PRUNED_AT_ONCE; total += deleted) {
      await setTimeout(PAUSE_MILLISECONDS);
      deleted = await deleteSome();
    }
    return total;
  }

  /** `distinct` reads every row, so over all entries it steps from one value to the next along the index. */
  async #valuesOf(name: string, organisationId: number | undefined): Promise<string[]> {
    const ordered = this.#entries(organisationId).select(name).orderBy(name);
    if (organisationId !== undefined)
      return (await ordered.distinct().execute()).map((row) => row[name] as string);
    const values: string[] = [];
    for (;;) {
      const row = await ordered
        .where(name, '>', values.at(-1) ?? '')
        .limit(1)
        .executeTakeFirst();
      if (!row || values.length === MOST_KINDS) return values;
      values.push(row[name] as string);
    }
  }

  #entries(organisationId: number | undefined): Select {
    const all: Select = this.#db.selectFrom(TABLE);
    return organisationId === undefined ? all : all.where('organisation_id', '=', organisationId);
  }

  get #db(): AnyTables {
    return this.database.query as unknown as AnyTables;
  }
}

function across<T>(work: () => Promise<T>): Promise<T> {
  return withOrganisation('across', work);
}
