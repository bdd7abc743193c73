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
