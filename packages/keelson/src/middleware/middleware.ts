import type { Express, Request, RequestHandler, Response } from 'express';
import type { CheckedContainer } from '../container/checked-container.js';
import type { Logger } from '../logging/logger.js';
import type { Class } from '../reflection/class.js';

/** Runs everything inside a middleware. It gives the inner reply, or throws what the inside threw. */
export type Next = () => Promise<unknown>;

/**
 * Middleware as a class. List the attributes that it sets in `static readonly provides`, or in
 * `mayProvide` if not always, and those that it reads in `requires`.
 */
export interface Middleware {
  /** Returns a reply: the inner one, or its own. Returning nothing after `next()` keeps the inner one. */
  process(request: Request, response: Response, next: Next): unknown;
}

/** An Express function, a Middleware class or object, or a container key for one. */
export type MiddlewareSource = RequestHandler | Class<Middleware> | Middleware | string | symbol;

export interface MiddlewareContext {
  readonly container: CheckedContainer;
  readonly express: Express;
  readonly logger: Logger;
  readonly ownedSeconds: number;
}

/** Declares the request attributes that an Express function puts in `response.locals`. */
export function providing(attributes: readonly string[], handler: RequestHandler): RequestHandler {
  return Object.defineProperties(handler.bind(undefined), {
    name: { value: handler.name },
    provides: { value: attributes },
  });
}

export function nameOfMiddleware(source: MiddlewareSource): string {
  if (typeof source === 'function') return source.name || 'closure';
  return typeof source === 'object' && source !== null ? source.constructor.name : String(source);
}
