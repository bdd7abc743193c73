import { AsyncResource } from 'node:async_hooks';
import { setImmediate } from 'node:timers';
import type { Request } from 'express';
import type { HttpError } from '../errors/http-error.js';
import { exchangeOf } from '../exchange/exchange.js';
import { clientLeft, tooLarge, type Limits } from './limits.js';

/**
 * Copies a body as it arrives, and calls one of the two callbacks, once. The stream is not read, so
 * a later parser, proxy or `for await` finds every byte that the client sent.
 */
export function collectBody(
  request: Request,
  limits: Limits,
  accept: (bytes: Buffer) => void,
  refuse: (error: HttpError) => void,
): void {
  const exchange = exchangeOf(request);
  // The bytes arrive in the connection's context, and a tracer's store belongs to the request's.
  const context = new AsyncResource('body');
  const chunks: Buffer[] = [];
  let size = 0;

  const settle = <T>(callback: (outcome: T) => void, outcome: T): void => {
    if (!exchange.onBodyChunk) return;
    exchange.onBodyChunk = undefined;
    // Outside Node's parser, which is also faster: it reads every waiting connection first.
    setImmediate(() => context.runInAsyncScope(callback, undefined, outcome));
  };
  const take = (chunk: Buffer | null): void => {
    if (chunk === null) settle(accept, chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks));
    else if ((size += chunk.length) > limits.bodyBytes) settle(refuse, tooLarge(limits));
    else chunks.push(chunk);
  };
  const cutOff = (): void => {
    if (exchange.onBodyChunk) settle(refuse, clientLeft());
  };

  exchange.onBodyChunk = take;
  if (request.destroyed) return cutOff();
  request.on('close', cutOff);
  if (request.readableLength > 0) take(peek(request));
  if (request.complete) take(null);
}

/** What arrived while a hook was awaited. Reading it also lets the connection flow again. */
function peek(request: Request): Buffer {
  const bytes = request.read() as Buffer;
  request.unshift(bytes);
  // Node drops the rest of a body only if nothing has read from it.
  request.res?.once('finish', () => request.resume());
  return bytes;
}
