import { finished, Transform } from 'node:stream';
import { types } from 'node:util';
import type { Request, Response } from 'express';
import { hasMethod } from '../reflection/class.js';
import { EventStream } from './events.js';
import { BYTES_TYPE, isRawBody, isStream, replyOfRawBody } from './raw-body.js';
import { HTML_TYPE, JSON_TYPE, PASS, Reply, TEXT_TYPE } from './reply.js';
import { toJson } from './to-json.js';
import { discardEvents, writeEvents } from './write-events.js';

/** Writes whatever a handler returned. Only a stream makes it asynchronous. */
export function writeReply(
  reply: unknown,
  request: Request,
  response: Response,
  serverStopping?: AbortSignal,
): Promise<void> | void {
  if (response.writableEnded || response.destroyed) {
    if (reply instanceof EventStream) return discardEvents(reply);
    return discard(reply instanceof Reply ? reply.body : reply, response);
  }
  if (reply === response || response.headersSent) return void response.end();

  if (reply instanceof Reply) {
    const body = typeof reply.body === 'function' ? reply.body(request, response) : reply.body;
    setHead(reply, response);
    if (!(reply instanceof EventStream)) return writeBody(body, reply.type, response);
    return writeEvents(reply, response.type(reply.type!), serverStopping);
  }

  if (typeof reply === 'string') return writeBody(reply, TEXT_TYPE, response);
  if (reply === undefined) return writeBody('', HTML_TYPE, response);
  if (reply === PASS)
    throw new Error(
      'pass() was returned outside a route. Only a handler or its middleware can pass.',
    );
  if (typeof reply !== 'object' || reply === null || !isRawBody(reply))
    return writeBody(toJson(reply), JSON_TYPE, response);

  const raw = replyOfRawBody(reply);
  setHead(raw, response);
  return writeBody(raw.body as Uint8Array, raw.type ?? BYTES_TYPE, response);
}

function setHead({ status, type, headers }: Reply, response: Response): void {
  if (status !== undefined) response.statusCode = status;
  if (type && response.hasHeader('Content-Type')) response.removeHeader('Content-Type');
  for (const name in headers) {
    const value = headers[name] ?? '';
    if (name.toLowerCase() === 'set-cookie')
      response.appendHeader(name, value as string | string[]);
    else response.setHeader(name, value);
  }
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
  const yieldsAnything = 'readableObjectMode' in stream && stream.readableObjectMode;
  const guard = yieldsAnything ? onlyBytes() : undefined;
  try {
    if (response.req.method === 'HEAD') return void response.end();
    await new Promise<void>((resolve, reject) => {
      finished(stream, { writable: false }, (error) => error && reject(error));
      response.once('close', resolve);
      (guard ? stream.pipe(guard.on('error', reject)) : stream).pipe(response);
    });
  } finally {
    (guard ?? stream).unpipe(response);
    discard(stream, response);
  }
}

/** The response throws at an object, and inside a pipe that would end the process. */
function onlyBytes(): Transform {
  return new Transform({
    objectMode: true,
    transform(chunk: unknown, _, done) {
      if (typeof chunk === 'string' || types.isUint8Array(chunk)) return done(null, chunk);
      done(
        new TypeError(
          'The returned stream yields something other than text or bytes. Return a list, or events(stream).',
        ),
      );
    },
  });
}

/** A stream that nobody reads would keep its file open. */
function discard(body: unknown, response: Response): void {
  if (body === response || !isStream(body)) return;
  body.on('error', () => {});
  if (hasMethod(body, 'destroy')) body.destroy();
}
