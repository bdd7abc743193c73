import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { types } from 'node:util';
import { hasMethod } from '../reflection/class.js';
import { Reply } from './reply.js';

export const BYTES_TYPE = 'application/octet-stream';

const WEB_BODIES = new Set<unknown>(['Blob', 'File', 'FormData', 'URLSearchParams', 'Response']);
// These describe the connection that a fetched response came over.
const CONNECTION_HEADERS = /^(?:connection|keep-alive|transfer-encoding|content-length)$/;

/** Whether a returned object is content as it stands, and not data to be written as JSON. */
export function isRawBody(value: object): boolean {
  if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype)
    return Symbol.asyncIterator in value || isStream(value);
  return (
    ArrayBuffer.isView(value) ||
    types.isAnyArrayBuffer(value) ||
    isStream(value) ||
    Symbol.asyncIterator in value ||
    WEB_BODIES.has(tagOf(value))
  );
}

/** Such content as a reply. Without a type of its own, it leaves that of the response alone. */
export function replyOfRawBody(value: object): Reply {
  if (types.isAnyArrayBuffer(value)) return new Reply(new Uint8Array(value), undefined);
  if (ArrayBuffer.isView(value))
    return new Reply(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), undefined);
  if (isStream(value)) return new Reply(value, undefined);
  if (hasMethod(value, 'getReader'))
    return new Reply(
      Readable.fromWeb(value as unknown as ReadableStream, { objectMode: true }),
      undefined,
    );
  if (Symbol.asyncIterator in value)
    return new Reply(Readable.from(value as AsyncIterable<unknown>), undefined);
  if (tagOf(value) === 'Response') return replyOfResponse(value as Response);

  const { body, headers } = new Response(value as Blob);
  return new Reply(
    Readable.fromWeb(body as ReadableStream),
    headers.get('content-type') ?? undefined,
  );
}

function replyOfResponse({ body, status, headers, type }: Response): Reply {
  const kept = [...headers]
    .filter(([name]) => !CONNECTION_HEADERS.test(name))
    // `fetch` has decompressed what it received.
    .filter(([name]) => name !== 'content-encoding' || type === 'default');
  return new Reply(body ? Readable.fromWeb(body as ReadableStream) : '', undefined, {
    status,
    headers: {
      ...Object.fromEntries(kept),
      ...(headers.has('set-cookie') && { 'set-cookie': headers.getSetCookie() }),
    },
  });
}

export function isStream(value: unknown): value is NodeJS.ReadableStream {
  return typeof value === 'object' && hasMethod(value, 'pipe');
}

function tagOf(value: object): unknown {
  return (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
}
