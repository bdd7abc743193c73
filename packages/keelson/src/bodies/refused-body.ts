import type { Request, RequestHandler } from 'express';
import { exchangeOf, findExchange } from '../exchange/exchange.js';
import { isRecord } from '../values/is-record.js';

/** Holds the kernel's refusal of a body, until middleware assigns one that it has read itself. */
export function refuseBody(request: Request, refusal: unknown): void {
  const exchange = exchangeOf(request);
  const placeholder = {};
  exchange.refusal = refusal;
  Object.defineProperty(request, 'body', {
    configurable: true,
    enumerable: true,
    get() {
      if (exchange.isRefusedBodyHidden) throw refusal;
      return placeholder;
    },
    set(value: unknown) {
      // `request.body = request.body || {}` has read nothing.
      const isEmpty = value === undefined || (isRecord(value) && Object.keys(value).length === 0);
      if (value === placeholder || (isEmpty && !request.readableEnded)) return;
      exchange.refusal = undefined;
      Object.defineProperty(request, 'body', { value, writable: true });
    },
  });
}

export function throwIfRefused(request: Request): void {
  const refusal = refusalOf(request);
  if (refusal) throw refusal;
}

/**
 * For a function that can only answer, and may mean to read the stream itself: reading a refused
 * `request.body` throws. That holds only during the call, since a throw in a callback ends the process.
 */
export function hidingRefusedBody(handler: RequestHandler): RequestHandler {
  return (request, response, next) => {
    if (!refusalOf(request)) return handler(request, response, next);
    const exchange = exchangeOf(request);
    exchange.isRefusedBodyHidden = true;
    try {
      return handler(request, response, next);
    } finally {
      exchange.isRefusedBodyHidden = false;
    }
  };
}

function refusalOf(request: Request): unknown {
  return findExchange(request)?.refusal;
}
