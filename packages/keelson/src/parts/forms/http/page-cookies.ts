import type { Request } from '../../../index.js';

/** Reading `request.cookies` is costly, and most requests lack the cookie. */
export function cookieOf(request: Request, name: string): unknown {
  return request.headers.cookie?.includes(name) ? request.cookies[name] : undefined;
}

/** The options of a cookie that belongs to one page and those below it, so that other tabs do not see it. */
export function cookieFor(url: string): { httpOnly: true; sameSite: 'lax'; path: string } {
  return { httpOnly: true, sameSite: 'lax', path: pathOf(url) };
}

/** Without what a cookie's path cannot hold. */
export function pathOf(url: string): string {
  return url.replace(/^\w+:\/\/[^/]*/, '').replace(/(?:[?#;<]|[^\x21-\x7e]).*/s, '') || '/';
}

/** What follows the `?`. */
export function queryStringOf(url: string): string {
  return /\?(.*)/s.exec(url)?.[1] ?? '';
}
