import { randomUUID } from 'node:crypto';
import { open, unlink, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';

const CHUNK_BYTES = 65_536;

/** A file without a name. The system frees it when it is closed, so not even a crash leaves it behind. */
export class TemporaryFile {
  bytes = 0;
  #isClosed = false;

  private constructor(private readonly handle: FileHandle) {}

  static async create(): Promise<TemporaryFile> {
    const path = join(tmpdir(), `keelson-upload-${randomUUID()}`);
    const handle = await open(path, 'wx+', 0o600);
    await unlink(path);
    return new TemporaryFile(handle);
  }

  async append(chunk: Uint8Array): Promise<void> {
    await this.handle.appendFile(chunk);
    this.bytes += chunk.length;
  }

  /** Up to `length` bytes. */
  async read(position: number, length: number): Promise<Buffer> {
    if (this.#isClosed)
      throw new Error('An upload lasts only until its request is answered. Store it before that.');
    const buffer = Buffer.allocUnsafeSlow(Math.min(length, this.bytes - position));
    const { bytesRead } = await this.handle.read(buffer, 0, buffer.length, position);
    return buffer.subarray(0, bytesRead);
  }

  /** Each stream has its own position, and ending one leaves the file open. */
  stream(): Readable {
    return Readable.from(this.#chunks(), { objectMode: false });
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.handle.close();
  }

  async *#chunks(): AsyncGenerator<Buffer> {
    for (let position = 0; position < this.bytes; position += CHUNK_BYTES)
      yield await this.read(position, CHUNK_BYTES);
  }
}
