import { randomUUID } from 'node:crypto';
import type { Request } from 'express';
import { requestScope, type RequestScope } from '../logging/request-scope.js';
import { exchangeOf } from './exchange.js';

const SAFE_ID = /^[\w.:-]{1,128}$/;

/** A request's id. Without the `requestId()` middleware, it gets one when first asked. */
export function requestIdOf(request: Request): string {
  return scopeOf(request).id;
}

/** Runs work as part of a request, where a callback has lost track of it. */
export function withinRequest<T>(request: Request, work: () => T): T {
  return requestScope.run(scopeOf(request), work);
}

/** Adds fields to each line that is logged for a request from now on, its error's too. */
export function addLogFields(request: Request, fields: Readonly<Record<string, unknown>>): void {
  const scope = scopeOf(request);
  scope.fields = { ...scope.fields, ...fields };
}

export function scopeOf(request: Request): RequestScope {
  const exchange = exchangeOf(request);
  if (exchange.scope) return exchange.scope;
  const given = request.headers['x-request-id'];
  return (exchange.scope = {
    id: typeof given === 'string' && SAFE_ID.test(given) ? given : randomUUID(),
    isOfRequest: true,
    held: undefined,
    language: undefined,
    organisation: undefined,
    actor: undefined,
  });
}
