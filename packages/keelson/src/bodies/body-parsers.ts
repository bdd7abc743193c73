import { EventEmitter } from 'node:events';
import type { Request, RequestHandler, Response } from 'express';
import { findExchange } from '../exchange/exchange.js';

/** The functions that `express.json()` and its kin give, and the type that each takes by default. */
const DEFAULT_TYPES = new Map([
  ['jsonParser', 'application/json'],
  ['urlencodedParser', 'application/x-www-form-urlencoded'],
  ['textParser', 'text/plain'],
  ['rawParser', undefined],
]);

export function isBodyParser({ name }: RequestHandler): boolean {
  return DEFAULT_TYPES.has(name);
}

/**
 * A parser lets a body of another type pass unread, and so unverified. On Express a handler then has
 * no body; here it would have the kernel's, and a form could stand in for a signed webhook.
 * A parser for the whole application stays out of this, since other routes need their forms.
 */
export function guardingVerification(
  parser: RequestHandler,
  { isEverywhere }: { isEverywhere: boolean },
): RequestHandler {
  let verifies: boolean | undefined;
  return (request, response, next) =>
    parser(request, response, (error?: unknown) => {
      const exchange = findExchange(request);
      const isSkipped = !error && request.rawBody !== undefined && !request.readableEnded;
      // A parser also skips the body of a client that has hung up.
      const isInScope = !isEverywhere || !request.socket.readable;
      if (exchange && isSkipped && isInScope && (verifies ??= mayVerify(parser))) {
        exchange.bodyKind = 'unread';
        request.body = {};
      }
      next(error);
    });
}

/**
 * A parser does not show its options. But one without `verify` decodes each chunk as it comes, so
 * this feeds it one, and breaks off before any code of the application runs.
 */
function mayVerify(parser: RequestHandler): boolean {
  const type = DEFAULT_TYPES.get(parser.name);
  // Whoever asks for raw bytes cannot mistake the kernel's object for them.
  if (!type) return false;
  let isDecoded = false;
  const chunk = { length: 0, valueOf: () => ((isDecoded = true), Buffer.alloc(0)) };
  const request = Object.assign(new EventEmitter(), {
    headers: { 'content-type': type, 'content-length': '1' },
    pause() {},
    resume() {},
  });
  try {
    parser(request as unknown as Request, {} as Response, () => {});
    request.emit('data', chunk);
  } catch {
    // A `type` function has asked this stand-in for more than it has.
  }
  return !isDecoded;
}
