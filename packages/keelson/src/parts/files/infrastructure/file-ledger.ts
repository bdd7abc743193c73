import { injectable } from 'inversify';
import type { Kysely } from 'kysely';
import { Config } from '../../../index.js';
import { currentOrganisationId } from '../../../logging/organisation-scope.js';
import { DatabaseClock } from '../../database/application/database-clock.js';
import { Database } from '../../database/infrastructure/database.js';

const HOUR_MILLISECONDS = 3_600_000;
/** How long a key that the sweep has given up refuses a transaction that comes late. */
const ABANDONED_HOURS = 24;

/** `abandoned` is a key whose transaction never committed. */
type State = 'kept' | 'deleted' | 'abandoned';

interface FileRow {
  id: string;
  state: State;
  /** The organisation that it was stored in. */
  owner: number | null;
  purge_at: number | null;
}

/** The table that says what has become of each key. It is written in the transaction of the file's record. */
@injectable()
export class FileLedger {
  readonly keepDeletedHours: number;

  constructor(
    private readonly database: Database,
    private readonly clock: DatabaseClock,
    config: Config,
  ) {
    this.keepDeletedHours = config.get('files.keepDeletedHours');
  }

  /** Gives false if the sweep has given the key up. The primary key decides between the two. */
  keep(key: string): Promise<boolean> {
    const owner = currentOrganisationId() ?? null;
    return this.#insert({ id: key, state: 'kept', owner, purge_at: null });
  }

  /** It does nothing to a key that has been kept, and waits for a transaction that is keeping it. */
  async abandon(key: string): Promise<void> {
    const row = { id: key, owner: null, purge_at: this.#inHours(ABANDONED_HOURS) };
    await this.#insert({ ...row, state: 'abandoned' });
  }

  /** Gives false if there was nothing to delete. */
  async markDeleted(column: 'id' | 'owner', value: string | number): Promise<boolean> {
    const { numUpdatedRows } = await this.#db
      .updateTable('keelson_files')
      .set({ state: 'deleted', purge_at: this.#inHours(this.keepDeletedHours) })
      .where(column, '=', value)
      .where('state', '=', 'kept')
      .executeTakeFirst();
    return numUpdatedRows > 0;
  }

  async stateOf(key: string): Promise<State | undefined> {
    const query = this.#db.selectFrom('keelson_files').select('state').where('id', '=', key);
    return (await query.executeTakeFirst())?.state;
  }

  async dueForPurge(limit: number): Promise<string[]> {
    const rows = await this.#db
      .selectFrom('keelson_files')
      .select('id')
      .where('purge_at', '<=', this.#inHours(0))
      .limit(limit)
      .execute();
    return rows.map(({ id }) => id);
  }

  async forget(key: string): Promise<void> {
    await this.#db.deleteFrom('keelson_files').where('id', '=', key).execute();
  }

  async #insert(row: FileRow): Promise<boolean> {
    const { numInsertedOrUpdatedRows } = await this.#db
      .insertInto('keelson_files')
      .values(row)
      .onConflict((conflict) => conflict.column('id').doNothing())
      .executeTakeFirst();
    return Boolean(numInsertedOrUpdatedRows);
  }

  #inHours(hours: number): number {
    return Math.round(this.clock.now().getTime() + hours * HOUR_MILLISECONDS);
  }

  get #db(): Kysely<{ keelson_files: FileRow }> {
    return this.database.query as unknown as Kysely<{ keelson_files: FileRow }>;
  }
}
