import type { Request } from 'express';
import { HttpError } from '../errors/http-error.js';

/** Decodes a path for matching. `%2F` and `%25` stay, so that an encoded slash separates nothing. */
export function normalizePath(path: string): string {
  if (!path.includes('%')) return path;
  return decodeURIComponent(
    path.replace(/%(2F|25)/gi, (_, code: string) => `%25${code.toUpperCase()}`),
  );
}

/** The path of a request as patterns see it: normalized, and without a trailing slash. */
export function requestPath(request: Pick<Request, 'url' | 'path'>): string {
  const { url } = request;
  const queryStart = url.indexOf('?');
  let path = queryStart === -1 ? url : url.slice(0, queryStart);
  if (!path.startsWith('/')) path = request.path;

  if (url.includes('%')) {
    try {
      decodeURIComponent(url);
    } catch {
      throw new HttpError(400, 'The URL has a malformed percent-escape.', {
        code: 'malformed_url',
      });
    }
    path = normalizePath(path);
  }
  return path.endsWith('/') ? path.slice(0, -1) : path;
}
