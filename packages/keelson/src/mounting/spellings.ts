// The ways in which one URL can be read. A guard has to agree with whatever comes after it.

import { posix } from 'node:path';
import type { Request } from 'express';
import { normalizePath } from '../patterns/request-path.js';

const CONFUSING = /[#\s]/g;
const DISGUISED = /\/\/|\/\.|\\|%2F/;

/**
 * The path as the client spelled it. Express reads a URL that has a host, a `#` or a space with a
 * lenient parser, which finds another path in it than the router does; such a URL is respelled.
 */
export function rawPathOf(request: Request): string {
  if (!request.url.startsWith('/') && request.url.includes('://'))
    request.url = request.path + (/\?.*/s.exec(request.url)?.[0] ?? '');
  request.url = request.url.replace(CONFUSING, encodeURIComponent);
  const queryStart = request.url.indexOf('?');
  return queryStart === -1 ? request.url : request.url.slice(0, queryStart);
}

/** As the routes see it. One with a malformed escape is taken as it stands. */
export function decodedPath(rawPath: string): string {
  try {
    return normalizePath(rawPath);
  } catch {
    return rawPath;
  }
}

/** What a file server or a proxy's upstream may make of `//`, `..`, a backslash or an escaped slash. */
export function looseReadings(path: string): string[] {
  if (!DISGUISED.test(path)) return [];
  const collapsed = path.replace(/(?:%2F|[\\/])+/g, '/');
  return [collapsed, posix.normalize(collapsed)];
}
