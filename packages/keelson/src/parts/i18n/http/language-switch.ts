// A visitor switches by a link to the same page with `_language=de` in its query.

import type { Request } from '../../../index.js';
import { queryStringOf } from '../../forms/http/page-cookies.js';

const PARAMETER = '_language';

export interface LanguageLink {
  readonly language: string;
  readonly name: string;
  readonly url: string;
}

/** The language that a request switches to, and the page to go on to. */
export function switchIn(request: Request): { language: string; url: string } | undefined {
  if (request.method !== 'GET' || !request.originalUrl.includes(`${PARAMETER}=`)) return undefined;
  const language = queryOf(request).get(PARAMETER);
  return language === null ? undefined : { language, url: urlIn(request) };
}

export function linksTo(languages: Iterable<[string, string]>, request: Request): LanguageLink[] {
  return [...languages].map(([language, name]) => ({
    language,
    name,
    url: urlIn(request, language),
  }));
}

function urlIn(request: Request, language?: string): string {
  const query = queryOf(request);
  if (language) query.set(PARAMETER, language);
  else query.delete(PARAMETER);
  // A browser would take a path with two slashes, or a backslash, for another host.
  const path = request.path.replace(/^[/\\]*/, '/');
  return query.size > 0 ? `${path}?${String(query)}` : path;
}

function queryOf({ originalUrl }: Request): URLSearchParams {
  return new URLSearchParams(queryStringOf(originalUrl));
}
