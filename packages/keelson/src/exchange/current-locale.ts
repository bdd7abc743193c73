import { AsyncLocalStorage } from 'node:async_hooks';
import type { Request, Response } from 'express';
import type { Formats } from '../locale/formats.js';
import { PLAIN_LOCALE, type Locale, type RequestLocale } from '../locale/locale.js';
import { requestScope } from '../logging/request-scope.js';
import { exchangeOf } from './exchange.js';

const overrides = new AsyncLocalStorage<{ locale: Locale; over: RequestLocale | undefined }>();

/** The locale of the request or the job that this work is done for. Elsewhere it is English, in UTC. */
export function currentLocale(): Locale {
  const ofRequest = requestScope.getStore()?.language;
  const override = overrides.getStore();
  // A request that goes on in a pool's callback must not take over the override of the pool's last user.
  return override && override.over === ofRequest
    ? override.locale
    : (ofRequest?.locale ?? PLAIN_LOCALE);
}

/** Runs work in another locale. */
export function withLocale<T>(locale: Locale, work: () => T): T {
  return overrides.run({ locale, over: requestScope.getStore()?.language }, work);
}

/** The formats in which the present request's form or query was typed. They have no language if a program sent it. */
export function typedFormats(): Formats {
  const ofRequest = requestScope.getStore()?.language;
  return (ofRequest?.isTyped ? ofRequest.locale : PLAIN_LOCALE).formats;
}

/** Says which language an answer is in, and what that depends on. */
export function declareLanguage(request: Request, response: Response): void {
  const locale = exchangeOf(request).scope?.language?.locale;
  if (!locale || response.headersSent) return;
  response.setHeader('Content-Language', locale.language);
  // No cache reuses the answer to a form, but Back does, and would lose it once a cookie has changed.
  const isRead = request.method === 'GET' || request.method === 'HEAD';
  const vary = isRead ? 'Accept-Language, Cookie' : 'Accept-Language';
  if (response.hasHeader('Vary')) response.vary(vary);
  else response.setHeader('Vary', vary);
}
