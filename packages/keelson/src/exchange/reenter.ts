import type { Request } from 'express';
import { requestOf, requestScope } from '../logging/request-scope.js';
import { findExchange } from './exchange.js';

/**
 * Goes on with a request after middleware has called `next`. It may have done so from a socket's or a
 * pool's callback, whose async context is another request's, a job's, or none. Storages of its own stay.
 */
export function reenter<T>(request: Request, work: () => T): T {
  const { scope, restoreContext } = findExchange(request) ?? {};
  if (!scope || requestOf(requestScope.getStore()) === scope) return work();
  return requestScope.run(scope, () => (restoreContext ? restoreContext(work) : work()));
}
