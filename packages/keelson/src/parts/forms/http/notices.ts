import { serialize } from 'cookie';
import { redirect, type Reply, type Request, type Response } from '../../../index.js';
import { cookieFor, cookieOf, pathOf } from './page-cookies.js';

const COOKIE = 'notice';

/** What a page says once after a form. `templates/kit/notice.twig` has the words for each kind. */
export interface Notice {
  readonly kind: string;
  /** A short text to show with it, such as a name. */
  readonly subject?: string;
}

/** Goes on to a page after a form. It needs no session: a cookie carries the notice, for half a minute. */
export function redirectWithNotice(url: string, notice: Notice, { secure = false } = {}): Reply {
  // A browser drops a cookie of more than 4 KB.
  const value = `${pathOf(url)};${notice.kind};${(notice.subject ?? '').slice(0, 200).toWellFormed()}`;
  const cookie = serialize(COOKIE, value, { ...cookieFor(url), secure, maxAge: 30 });
  return redirect(url, { status: 303, headers: { 'Set-Cookie': cookie } });
}

export function takeNotice(request: Request, response: Response): Notice | undefined {
  const [, path, kind, subject] =
    /^(.*?);(.*?);(.*)$/s.exec(String(cookieOf(request, COOKIE))) ?? [];
  // A browser sends a cookie to the paths below its own too.
  if (request.method !== 'GET' || !kind || path !== pathOf(request.originalUrl)) return undefined;
  response.clearCookie(COOKIE, cookieFor(path));
  response.set('Cache-Control', 'no-store');
  return { kind, subject };
}

export function isNotice(cookie: string): boolean {
  return cookie.startsWith(`${COOKIE}=`);
}
