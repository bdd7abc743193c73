import { createHash } from 'node:crypto';
import { HttpError } from '../errors/http-error.js';
import { cleanFileName } from '../values/file-name.js';
import { detectType } from './detect-type.js';
import { TemporaryFile } from './temporary-file.js';
import { Upload } from './upload.js';

/** The temporary files of one request. */
export class ReceivedFiles {
  readonly #files: TemporaryFile[] = [];

  /** Gives undefined once the content passes `maxBytes`, and leaves the rest of it unread. */
  async receive(
    content: AsyncIterator<Buffer>,
    givenName: string,
    maxBytes: number,
  ): Promise<Upload | undefined> {
    const file = await TemporaryFile.create().catch(cannotKeep);
    this.#files.push(file);
    const hash = createHash('sha256');
    for (let next = await content.next(); !next.done; next = await content.next()) {
      if (file.bytes + next.value.length > maxBytes) return undefined;
      hash.update(next.value);
      await file.append(next.value).catch(cannotKeep);
    }
    const name = cleanFileName(givenName);
    return new Upload(name, await detectType(file, name), file, hash.digest('hex'));
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.#files.splice(0).map((file) => file.close()));
  }
}

/** The temporary folder is full, or read-only. */
function cannotKeep(cause: unknown): never {
  throw new HttpError(503, 'The server has no room for the upload. Try again later.', { cause });
}
