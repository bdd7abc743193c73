import cors from 'cors';
import type { RequestHandler } from 'express';

/** Lets pages of the given origins, or with `*` of any, call the application from a browser. */
export function crossOrigin(origins: readonly string[]): RequestHandler {
  const handler = cors({
    // An Origin header never ends in a slash, but an address copied from a browser does.
    origin: origins.includes('*') ? '*' : origins.map((origin) => origin.replace(/\/$/, '')),
    exposedHeaders: ['ETag', 'Location', 'Retry-After', 'X-Request-Id'],
    maxAge: 600,
  });

  return function allowOrigins(request, response, next) {
    // cors would answer every OPTIONS request; one that is no preflight belongs to the router.
    const isPlainOptions =
      request.method === 'OPTIONS' && !request.get('Access-Control-Request-Method');
    if (origins.length === 0 || isPlainOptions) next();
    else handler(request, response, next);
  };
}
