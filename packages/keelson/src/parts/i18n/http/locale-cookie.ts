// The cookie holds a visitor's language, as `de`. Or it mirrors a user's choice, as `de:Europe/Berlin`,
// for the pages that do not ask who is signed in.

import type { Request, Response } from '../../../index.js';
import type { LocaleChoice } from '../../../locale/locale-source.js';
import { cookieOf } from '../../forms/http/page-cookies.js';

const COOKIE = 'locale';
const YEAR = 365 * 86_400_000;

export function readChoice(text: unknown): LocaleChoice {
  const [language, timeZone] = typeof text === 'string' ? text.slice(0, 100).split(':') : [];
  return { language, timeZone };
}

export function writeChoice({ language, timeZone }: LocaleChoice): string {
  return timeZone ? `${language}:${timeZone}` : (language ?? '');
}

export function choiceInCookie(request: Request): LocaleChoice {
  return readChoice(cookieOf(request, COOKIE));
}

export function keepInCookie(response: Response, choice: LocaleChoice, basePath: string): void {
  const { secure } = response.req;
  const options = { httpOnly: true, sameSite: 'lax', secure, path: basePath || '/' } as const;
  if (choice.language) response.cookie(COOKIE, writeChoice(choice), { ...options, maxAge: YEAR });
  else response.clearCookie(COOKIE, options);
}
