import type { Request, RequestHandler } from 'express';
import { requestPath } from '../routing/patterns/request-path.js';
import type { MiddlewareSource } from './middleware.js';

/** Middleware that runs only under a path, from `app.use('/admin', …)`. */
export class Mounted {
  readonly prefix: string;

  constructor(
    path: string,
    readonly source: MiddlewareSource,
  ) {
    this.prefix = path.replace(/\/$/, '');
  }

  /** It looks at the path as the router does, so that no spelling of a URL gets past a guard. */
  covers(request: Request): boolean {
    return this.coversPattern(requestPath(request));
  }

  coversPattern(path: string): boolean {
    return `${path}/`.startsWith(`${this.prefix}/`);
  }
}

/** Hides a prefix of the URL from an Express function, as Express does when it mounts one. */
export function mountAt(prefix: string, handler: RequestHandler): RequestHandler {
  if (prefix === '') return handler;
  const segments = new RegExp(`^(?:\\w+://[^/]*)?(?:/[^/?]*){${prefix.split('/').length - 1}}/?`);
  return (request, response, next) => {
    const { url, baseUrl } = request;
    request.baseUrl = baseUrl + prefix;
    request.url = url.replace(segments, '/');
    return handler(request, response, (error?: unknown) => {
      Object.assign(request, { url, baseUrl });
      next(error);
    });
  };
}
