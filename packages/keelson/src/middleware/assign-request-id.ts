import type { RequestHandler } from 'express';
import { scopeOf } from '../exchange/request-id.js';
import { requestScope } from '../logging/request-scope.js';
import { providing } from './middleware.js';

/**
 * Middleware that gives each request an id: in `X-Request-Id`, on its log lines and as the
 * `requestId` attribute. A well-formed id from the caller is kept, so that services can share one.
 */
export function requestId(): RequestHandler {
  return providing(['requestId'], function assignRequestId(request, response, next) {
    const scope = scopeOf(request);
    response.setHeader('X-Request-Id', scope.id);
    response.locals.requestId = scope.id;
    requestScope.run(scope, next);
  });
}
