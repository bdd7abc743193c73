import type { Readable } from 'node:stream';

/** Bytes to store, whose number is known beforehand. */
export interface Content {
  readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  readonly bytes: number;
  readonly type: string;
}

/** Bytes under names such as `3f/3f9c…`, with no thought of transactions. Each failure is a StorageUnavailable. */
export abstract class FileStore {
  /** Once it resolves, the content outlives a crash. */
  abstract write(name: string, content: Content): Promise<void>;
  /** Undefined if there is no such file. */
  abstract read(name: string): Promise<Readable | undefined>;
  /** A missing file is no error. */
  abstract remove(name: string): Promise<void>;
  /** The files in a folder, by their names within it. */
  abstract list(folder: string): Promise<{ name: string; writtenAt: Date }[]>;
}
