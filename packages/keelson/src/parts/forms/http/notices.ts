import { serialize } from 'cookie';
import { redirect, type Reply, type Request, type Response } from '../../../index.js';

const COOKIE = 'notice';
const OPTIONS = { httpOnly: true, sameSite: 'lax' } as const;

/** Goes on to a page after a form. That page's template gets `notice`, once. */
export function redirectWithNotice(url: string, notice: string): Reply {
  // The path keeps a page in another tab from taking it.
  const { pathname: path } = new URL(url, 'http://localhost');
  const cookie = serialize(COOKIE, notice, { ...OPTIONS, path: cookiePath(path), maxAge: 30 });
  return redirect(url, { status: 303, headers: { 'Set-Cookie': cookie } });
}

export function takeNotice(request: Request, response: Response): string | undefined {
  const notice: unknown = request.cookies[COOKIE];
  if (request.method !== 'GET' || typeof notice !== 'string' || notice === '') return undefined;
  const [path = ''] = request.originalUrl.split('?');
  response.clearCookie(COOKIE, { ...OPTIONS, path: cookiePath(path) });
  response.set('Cache-Control', 'no-store');
  return notice;
}

export function isNotice(cookie: string): boolean {
  return cookie.startsWith(`${COOKIE}=`);
}

export function cookiePath(path: string): string {
  return path.replace(/[;<].*/, '');
}
