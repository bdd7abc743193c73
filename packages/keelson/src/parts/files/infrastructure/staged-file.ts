import type { Outcome } from '../../database/infrastructure/transactions/open-transaction.js';
import type { NewFile } from '../application/index.js';
import { contentName, markerName, newKey } from './file-keys.js';
import type { FileStore } from './file-store.js';

/**
 * A file between the store and its transaction. An empty marker stands in the store from before its first
 * byte until its outcome is known, and so tells the sweep what a crash has left.
 */
export class StagedFile {
  readonly key = newKey();
  /** Why it did not reach the store. */
  failure: unknown;
  /** It is `rolledBack` as long as no transaction has it. */
  outcome: Outcome = 'rolledBack';
  /** The calls and transactions that still need it. */
  holders = 0;
  #isInDoubt = false;

  constructor(private readonly store: FileStore) {}

  /** It never rejects, and notes its `failure` instead. */
  async write(file: NewFile): Promise<void> {
    try {
      await this.store.write(markerName(this.key), { chunks: [], bytes: 0, type: 'text/plain' });
      const { bytes, type } = file;
      await this.store.write(contentName(this.key), { chunks: this.#chunksOf(file), bytes, type });
    } catch (error) {
      // A store that has not answered may yet complete the write.
      this.#isInDoubt = this.failure === undefined;
      this.failure ??= error;
    }
  }

  /** Whatever is in doubt keeps its marker, for the sweep. */
  async settle(): Promise<void> {
    if (this.#isInDoubt || this.outcome === 'unknown') return;
    if (this.outcome === 'rolledBack') await this.store.remove(contentName(this.key));
    await this.store.remove(markerName(this.key));
  }

  /** A failure of the source is no outage, and is reported as itself. */
  async *#chunksOf(file: NewFile): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    try {
      for await (const chunk of file.stream()) {
        bytes += chunk.length;
        if (bytes > file.bytes) break;
        yield chunk;
      }
      if (bytes !== file.bytes)
        throw new RangeError(
          `The stream of a file does not have the ${file.bytes} bytes that it states.`,
        );
    } catch (error) {
      throw (this.failure = error);
    }
  }
}
