import { PassThrough, Transform, type Readable } from 'node:stream';
import type { Request } from 'express';
import { HttpError } from '../../errors/http-error.js';
import { clientLeft, malformed, tooManyKeys, type Limits } from '../limits.js';

/** One field or file of a body. Read its content to the end before asking for the next. */
export interface Part {
  readonly name: string;
  /** Undefined for text, and empty for a file input that was left empty. */
  readonly fileName: string | undefined;
  readonly content: AsyncIterableIterator<Buffer>;
}

const HEADER_BYTES = 8192;
/** A browser writes these three so, in the names of fields and files. */
const ESCAPES = /%(?:22|0D|0A)/g;

/** The parts of a request's body, in order. The body is read only as fast as they are. */
export class Parts {
  readonly #parts = new PassThrough({ objectMode: true });
  readonly #iterator = this.#parts[Symbol.asyncIterator]() as AsyncIterator<Part, undefined>;
  readonly #streams: Readable[] = [this.#parts.on('error', ignore)];
  #failure: HttpError | undefined;

  constructor(private readonly request: Request) {}

  /** Takes the body for a multipart form. */
  async parse(limits: Limits, mostBytes: number): Promise<void> {
    const { Busboy } = await import('@fastify/busboy');
    const parser = new Busboy({
      headers: { 'content-type': this.request.headers['content-type'] ?? '' },
      // Its own text fields would hide bytes that are not UTF-8.
      isPartAFile: () => true,
      preservePath: true,
      limits: { parts: limits.keys, headerSize: HEADER_BYTES },
    });
    parser
      .on('file', (name: string | undefined, stream, fileName: string | undefined) =>
        this.#add(unescaped(name ?? ''), fileName && unescaped(fileName), stream),
      )
      .on('partsLimit', () => this.#fail(tooManyKeys(limits)))
      .on('error', () => this.#fail(malformed('The multipart body ends before its last boundary.')))
      .on('finish', () => this.#parts.end());
    this.#read(mostBytes).pipe(parser);
  }

  /** Takes the whole body for one file. */
  takeWhole(name: string): void {
    this.#add(name, name, this.#read(Infinity));
    this.#parts.end();
  }

  async next(): Promise<Part | undefined> {
    return (await this.#iterator.next()).value;
  }

  /** Drops the rest of the body, so that a client that is still sending gets its answer. */
  stop(): void {
    this.request.unpipe().resume();
    this.#fail(clientLeft());
  }

  #add(name: string, fileName: string | undefined, stream: Readable): void {
    this.#streams.push(stream.on('error', ignore));
    const content = this.#contentOf(stream);
    if (this.#parts.writable) this.#parts.write({ name, fileName, content });
  }

  /** The parser also emits errors of its own on the stream that it was filling. */
  async *#contentOf(stream: Readable): AsyncGenerator<Buffer> {
    try {
      yield* stream;
    } catch (error) {
      throw this.#failure ?? error;
    }
  }

  /** The limit also bounds what the parser skips, such as a preamble. */
  #read(mostBytes: number): Readable {
    const { request } = this;
    let bytes = 0;
    const counted = new Transform({
      transform: (chunk: Buffer, _, done) => {
        bytes += chunk.length;
        if (bytes > mostBytes) this.#fail(uploadTooLarge(mostBytes));
        else done(null, chunk);
      },
    });
    const onClose = (): void => {
      if (!request.readableEnded) this.#fail(clientLeft());
    };
    if (request.destroyed) queueMicrotask(onClose);
    return request.once('close', onClose).pipe(counted);
  }

  #fail(error: HttpError): void {
    this.#failure ??= error;
    for (const stream of this.#streams) stream.destroy(error);
  }
}

export function uploadTooLarge(mostBytes: number): HttpError {
  return new HttpError(413, `The form and its files are larger than ${mostBytes} bytes.`, {
    code: 'body_too_large',
  });
}

function unescaped(text: string): string {
  return text.replace(ESCAPES, decodeURIComponent);
}

function ignore(): void {}
