import { finished, Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import type { Request, Response } from 'express';
import { hasMethod } from '../reflection/class.js';
import { HTML_TYPE, JSON_TYPE, PASS, Reply, TEXT_TYPE } from './reply.js';

const BYTES_TYPE = 'application/octet-stream';

/** Writes whatever a handler returned. Only a stream makes it asynchronous. */
export function writeReply(
  reply: unknown,
  request: Request,
  response: Response,
): Promise<void> | void {
  if (response.writableEnded || response.destroyed)
    return discard(reply instanceof Reply ? reply.body : reply, response);
  if (reply === response || response.headersSent) return void response.end();

  if (reply instanceof Reply) {
    const body = typeof reply.body === 'function' ? reply.body(request, response) : reply.body;
    if (reply.status !== undefined) response.statusCode = reply.status;
    if (reply.type && response.hasHeader('Content-Type')) response.removeHeader('Content-Type');
    for (const name in reply.headers) {
      const value = reply.headers[name] ?? '';
      if (name.toLowerCase() === 'set-cookie')
        response.appendHeader(name, value as string | string[]);
      else response.setHeader(name, value);
    }
    return writeBody(body, reply.type, response);
  }

  if (typeof reply === 'string') return writeBody(reply, TEXT_TYPE, response);
  if (reply === undefined) return writeBody('', HTML_TYPE, response);
  if (reply === PASS)
    throw new Error(
      'pass() was returned outside a route. Only a handler or its middleware can pass.',
    );
  if (ArrayBuffer.isView(reply) || isStream(reply))
    return writeBody(reply as Uint8Array | Readable, BYTES_TYPE, response);
  if (hasMethod(reply, 'getReader'))
    return writeBody(Readable.fromWeb(reply as unknown as ReadableStream), BYTES_TYPE, response);
  return writeBody(JSON.stringify(reply) ?? 'null', JSON_TYPE, response);
}

function writeBody(
  body: string | Uint8Array | NodeJS.ReadableStream,
  type: string | undefined,
  response: Response,
): Promise<void> | void {
  const status = response.statusCode;
  if (status === 204 || status === 304) {
    response.end();
    return discard(body, response);
  }

  const ownType = type && !response.hasHeader('Content-Type') ? type : undefined;
  if (isStream(body)) {
    if (ownType) response.setHeader('Content-Type', ownType);
    return writeStream(body, response);
  }
  const length = Buffer.byteLength(body);
  response.writeHead(
    status,
    ownType ? { 'Content-Type': ownType, 'Content-Length': length } : { 'Content-Length': length },
  );
  response.end(body);
}

/** Not `pipeline`, which would close the connection even while a 500 could still be sent. */
async function writeStream(stream: NodeJS.ReadableStream, response: Response): Promise<void> {
  try {
    if (response.req.method === 'HEAD') return void response.end();
    await new Promise<void>((resolve, reject) => {
      finished(stream, { writable: false }, (error) => error && reject(error));
      response.once('close', resolve);
      stream.pipe(response);
    });
  } finally {
    stream.unpipe(response);
    discard(stream, response);
  }
}

/** A stream that nobody reads would keep its file open. */
function discard(body: unknown, response: Response): void {
  if (body === response || !isStream(body)) return;
  body.on('error', () => {});
  if (hasMethod(body, 'destroy')) body.destroy();
}

function isStream(value: unknown): value is NodeJS.ReadableStream {
  return typeof value === 'object' && hasMethod(value, 'pipe');
}
