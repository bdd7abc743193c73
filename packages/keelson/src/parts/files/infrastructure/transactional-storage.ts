import type { Readable } from 'node:stream';
import { injectable } from 'inversify';
import { Logger } from '../../../index.js';
import { endsInTime } from '../../../values/ends-in-time.js';
import { cleanFileName } from '../../../values/file-name.js';
import { Database } from '../../database/infrastructure/database.js';
import { isNewFile } from '../../resources/application/storage.js';
import {
  FileNotFound,
  Storage,
  StorageUnavailable,
  type NewFile,
  type RecordFile,
  type StoredFile,
} from '../application/index.js';
import { contentName, isKey } from './file-keys.js';
import { FileLedger } from './file-ledger.js';
import { FileStore } from './file-store.js';
import { StagedFile } from './staged-file.js';

/** How long an answer waits for the tidying that follows its transaction. */
const TIDY_MILLISECONDS = 2000;

/** A file is in the store before its transaction commits, and leaves it only after another has. */
@injectable()
export class TransactionalStorage extends Storage {
  readonly #ahead = new WeakMap<NewFile, StagedFile>();

  constructor(
    private readonly store: FileStore,
    private readonly ledger: FileLedger,
    private readonly database: Database,
    private readonly logger: Logger,
  ) {
    super();
  }

  async put(file: NewFile): Promise<StoredFile> {
    if (!isNewFile(file) || !Number.isSafeInteger(file.bytes))
      throw new TypeError('Storage.put() takes an Upload, or newFile(name, type, content).');
    const early = this.#ahead.get(file);
    // A file that is put twice is stored twice, so that each record can delete its own.
    const staged = early?.outcome === 'rolledBack' ? early : new StagedFile(this.store);
    staged.holders++;
    try {
      if (staged !== early) await staged.write(file);
      if (staged.failure) throw staged.failure;
      await this.#keep(staged);
    } finally {
      await this.#release(staged);
    }
    return { key: staged.key, name: cleanFileName(file.name), type: file.type, bytes: file.bytes };
  }

  async open({ key }: Pick<RecordFile, 'key'>): Promise<Readable> {
    if (!isKey(key)) throw new FileNotFound();
    const content = await this.store.read(contentName(key));
    if (content) return content;
    if ((await this.ledger.stateOf(key)) !== 'kept') throw new FileNotFound();
    throw new Error(
      `The store lacks the file ${contentName(key)}, which the database lists. Restore it from a backup, or check files.url and files.directory.`,
    );
  }

  async delete({ key }: Pick<RecordFile, 'key'>): Promise<void> {
    if (!isKey(key)) throw new TypeError('Storage.delete() takes a stored file, with its key.');
    await this.database.run(async () => {
      if (!(await this.ledger.markDeleted('id', key)) || this.ledger.keepDeletedHours > 0) return;
      this.database.afterTransaction(async (outcome) => {
        if (outcome !== 'committed') return;
        await this.#tidy(this.store.remove(contentName(key)).then(() => this.ledger.forget(key)));
      });
    });
  }

  async ahead<T>(files: readonly NewFile[], work: () => Promise<T>): Promise<T> {
    const fresh = [...new Set(files)].filter((file) => !this.#ahead.has(file));
    const all = await Promise.all(fresh.map((file) => this.#stageAhead(file)));
    try {
      return await work();
    } finally {
      for (const file of fresh) this.#ahead.delete(file);
      await Promise.all(all.map((staged) => this.#release(staged)));
    }
  }

  async #stageAhead(file: NewFile): Promise<StagedFile> {
    const staged = new StagedFile(this.store);
    staged.holders++;
    await staged.write(file);
    this.#ahead.set(file, staged);
    return staged;
  }

  async #keep(staged: StagedFile): Promise<void> {
    let hasBegun = false;
    staged.outcome = 'unknown';
    try {
      await this.database.run(async () => {
        hasBegun = true;
        staged.holders++;
        this.database.afterTransaction((outcome) => {
          staged.outcome = outcome;
          return this.#release(staged);
        });
        if (!(await this.ledger.keep(staged.key)))
          throw new StorageUnavailable(
            new Error('The sweep took this upload for one that a crash had left.'),
          );
      });
    } finally {
      if (!hasBegun) staged.outcome = 'rolledBack';
    }
  }

  async #release(staged: StagedFile): Promise<void> {
    if (--staged.holders === 0) await this.#tidy(staged.settle());
  }

  /** The transaction's outcome stands, whatever the store does now. */
  async #tidy(work: Promise<void>): Promise<void> {
    const logged = work.catch((error: unknown) =>
      this.logger.warn('A file could not be tidied up, and is left to the sweep.', { error }),
    );
    await endsInTime(logged, TIDY_MILLISECONDS);
  }
}
