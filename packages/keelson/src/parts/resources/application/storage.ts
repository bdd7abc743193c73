import { Readable } from 'node:stream';
import { hasMethod } from '../../../reflection/class.js';

/** What a record holds for a file: one that is stored and has its `key`, or a new one on its way there. */
export interface RecordFile {
  readonly name: string;
  readonly type: string;
  readonly bytes: number;
  readonly key?: string;
}

/** A file in the store. Keep all four values with the record that it belongs to. */
export interface StoredFile extends RecordFile {
  /** Random, and never used twice. */
  readonly key: string;
}

/** A file that is yet to be stored. An `Upload` is one. */
export interface NewFile extends RecordFile {
  /** Gives exactly `bytes` bytes. */
  stream(): AsyncIterable<Uint8Array>;
}

/** Keeps files, and follows the current transaction. */
export abstract class Storage {
  /** Stores a file under a new key. If the transaction rolls back, the file is removed again. */
  abstract put(file: NewFile): Promise<StoredFile>;
  /** A stored file's content. */
  abstract open(file: Pick<RecordFile, 'key'>): Promise<Readable>;
  /** Deletes a file once the transaction has committed. One that is gone already is no error. */
  abstract delete(file: Pick<RecordFile, 'key'>): Promise<void>;
  /**
   * Sends files to the store, and then runs `work`. A `put` of one of them then takes no time, so no
   * transaction waits for the store. Those that `work` does not put are removed again.
   */
  abstract ahead<T>(files: readonly NewFile[], work: () => Promise<T>): Promise<T>;
}

/** The store is away, too slow or full, and nothing was stored. It is answered with 503. */
export class StorageUnavailable extends Error {
  constructor(cause: unknown) {
    super('The file store is not available, so nothing was done. Try again shortly.', { cause });
  }
}

/** The record has no such file, or it has been deleted. It is answered with 404. */
export class FileNotFound extends Error {
  constructor() {
    super('There is no such file.');
  }
}

/** A file of your own making, for `Storage.put` or a record's field. */
export function newFile(name: string, type: string, content: string | Uint8Array): NewFile {
  const bytes = Buffer.from(content);
  return { name, type, bytes: bytes.length, stream: () => Readable.from([bytes]) };
}

export function isNewFile(value: unknown): value is NewFile {
  return hasMethod(value, 'stream');
}
