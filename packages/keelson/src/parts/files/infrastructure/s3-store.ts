import { Readable } from 'node:stream';
import { injectable } from 'inversify';
import type { S3mini } from 's3mini';
import { Config } from '../../../index.js';
import { isError } from '../../../values/is-error.js';
import { StorageUnavailable } from '../application/index.js';
import { FileStore, type Content } from './file-store.js';
import { s3Address } from './s3-address.js';
import { Watchdog } from './watchdog.js';

/** Keeps files in a bucket. Each is sent in one request, so the store has it whole or not at all. */
@injectable()
export class S3Store extends FileStore {
  readonly #address: NonNullable<ReturnType<typeof s3Address>>;
  readonly #seconds: number;

  constructor(config: Config) {
    super();
    this.#address = s3Address(config)!;
    this.#seconds = config.get('files.timeoutSeconds');
  }

  write(name: string, { chunks, bytes, type }: Content): Promise<void> {
    return this.#ask(async (client, watchdog) => {
      const body = bytes === 0 ? '' : webStreamOf(chunks, watchdog);
      const answer = await client.putObject(
        this.#path(name),
        body,
        type,
        undefined,
        undefined,
        bytes,
      );
      await answer.arrayBuffer();
    });
  }

  read(name: string): Promise<Readable | undefined> {
    return this.#ask(async (client, watchdog) => {
      try {
        return nodeStreamOf(await client.getObjectRaw(this.#path(name)), watchdog);
      } catch (error) {
        // A missing bucket is a 404 too.
        if (isError(error) && (error.code === 'NoSuchKey' || isNoSuchKey(error))) return undefined;
        throw error;
      }
    });
  }

  async remove(name: string): Promise<void> {
    await this.#ask((client) => client.deleteObject(this.#path(name)));
  }

  list(folder: string): Promise<{ name: string; writtenAt: Date }[]> {
    const prefix = `${this.#path(folder)}/`;
    return this.#ask(async (client) => {
      const objects = await client.listObjects('/', prefix);
      if (!objects) throw new Error('The bucket does not exist.');
      return objects.map(({ Key, LastModified }) => ({
        name: Key.slice(prefix.length),
        writtenAt: LastModified,
      }));
    });
  }

  #path(name: string): string {
    return this.#address.prefix + name;
  }

  async #ask<T>(work: (client: S3mini, watchdog: Watchdog) => Promise<T>): Promise<T> {
    const { S3mini } = await import('s3mini');
    const watchdog = new Watchdog(this.#seconds);
    // To be able to follow a redirect, fetch would keep a copy of the whole body in memory.
    const options = { signal: watchdog.signal, redirect: 'error', duplex: 'half' } as const;
    const client = new S3mini({
      ...this.#address,
      fetch: (url, init) => fetch(url, { ...init, ...options }),
    });
    try {
      return await watchdog.waitFor(work(client, watchdog));
    } catch (error) {
      throw new StorageUnavailable(error);
    }
  }
}

/** s3mini reads the code only from an answer whose type has no charset. */
function isNoSuchKey(error: Error): boolean {
  return String(Reflect.get(error, 'body')).includes('<Code>NoSuchKey</Code>');
}

function webStreamOf(chunks: Content['chunks'], watchdog: Watchdog): ReadableStream {
  const iterator = (async function* () {
    yield* chunks;
  })();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next();
      watchdog.restart();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel() {
      await iterator.return();
    },
  });
}

/** The time that a slow client takes to read on is not the store's. */
function nodeStreamOf({ body }: Response, watchdog: Watchdog): Readable {
  const reader = body?.getReader();
  if (!reader) return Readable.from([]);
  return new Readable({
    read() {
      watchdog.waitFor(reader.read()).then(
        ({ done, value }) => this.push(done ? null : value),
        (error: unknown) => this.destroy(new StorageUnavailable(error)),
      );
    },
    destroy(error, callback) {
      reader.cancel().catch(() => {});
      callback(error);
    },
  });
}
