import { withOrganisation } from '../../../../logging/organisation-scope.js';
import {
  isNewFile,
  type NewFile,
  type RecordFile,
  type Storage,
  type StoredFile,
} from '../../../resources/application/storage.js';
import type { Data, TableLayout } from '../../../resources/infrastructure/table.js';
import type { Database } from '../database.js';

/** Keeps the store in step with the file fields of one table. Call it inside the write's transaction. */
export class RecordFiles {
  readonly fields: readonly string[];
  readonly #table: string;

  constructor(
    private readonly database: Database,
    layout: TableLayout,
    private readonly findStorage: () => Storage | undefined,
  ) {
    this.fields = layout.columns.filter(([, { kind }]) => kind === 'file').map(([field]) => field);
    this.#table = layout.description.table;
  }

  newIn(fields: object): NewFile[] {
    return this.fields.map((field): unknown => Reflect.get(fields, field)).filter(isNewFile);
  }

  ahead<T>(files: readonly NewFile[], work: () => Promise<T>): Promise<T> {
    return this.#storage.ahead(files, work);
  }

  /** Stores the new files among some changes, and deletes those that they replace. Gives what to write. */
  async replace(changes: Data, stored: object | undefined): Promise<Data> {
    const written = { ...changes };
    for (const field of this.fields.filter((each) => each in changes)) {
      const old = stored && (Reflect.get(stored, field) as StoredFile | null);
      const next = changes[field] as RecordFile | null;
      if (old && next?.key === old.key) continue;
      if (next) written[field] = await this.#put(field, next);
      if (old) await this.#storage.delete(old);
    }
    return written;
  }

  async deleteAll(stored: object): Promise<void> {
    await this.replace(Object.fromEntries(this.fields.map((field) => [field, null])), stored);
  }

  /** Another record's file is copied, so that deleting one record leaves the other whole. */
  #put(field: string, file: RecordFile): Promise<StoredFile> {
    const storage = this.#storage;
    if (!isNewFile(file) && !file.key)
      throw new TypeError(
        `The field ${field} of ${this.#table} takes an Upload, a newFile() or a stored file.`,
      );
    const stream = async function* (): AsyncGenerator<Uint8Array> {
      yield* await storage.open(file);
    };
    const put = (): Promise<StoredFile> =>
      storage.put(isNewFile(file) ? file : { ...file, stream });
    // A shared record's file must not be deleted with the organisation that happened to be current.
    return this.database.guard?.isScoped(this.#table) ? put() : withOrganisation(undefined, put);
  }

  get #storage(): Storage {
    const storage = this.findStorage();
    if (storage) return storage;
    throw new Error(
      `The table ${this.#table} has a file, and no Storage is bound. Run "npm run add -- files".`,
    );
  }
}
