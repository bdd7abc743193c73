import type { Readable } from 'node:stream';
import type { TemporaryFile } from './temporary-file.js';

/** A file that came with a request, as the value of an `@IsFile()` field. It lasts until the request is answered. */
export class Upload {
  /** Its size. */
  readonly bytes: number;
  readonly #file: TemporaryFile;
  readonly #digest: string;

  /** @internal */
  constructor(
    /** Its name on the user's computer, without folders. It is the user's text, so never make a path of it. */
    readonly name: string,
    /** Its media type, as its content shows it. What the client said does not count. */
    readonly type: string,
    file: TemporaryFile,
    digest: string,
  ) {
    this.bytes = file.bytes;
    this.#file = file;
    this.#digest = digest;
  }

  /** @internal The SHA-256 of its content. */
  digest(): string {
    return this.#digest;
  }

  /** Its content, from the start each time. */
  stream(): Readable {
    return this.#file.stream();
  }

  /** Its whole content in memory. */
  buffer(): Promise<Buffer> {
    return this.#file.read(0, this.bytes);
  }
}
