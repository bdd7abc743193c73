import type { Request } from 'express';
import { isRecord } from '../values/is-record.js';

/** Lets a POST, as from an HTML form, stand for PUT, PATCH or DELETE. */
export function overrideMethod(request: Request): void {
  if (request.method !== 'POST') return;
  const body: unknown = request.body;
  const named =
    request.headers['x-http-method-override'] ??
    (isRecord(body) ? body._method : undefined) ??
    /[?&]_method=(\w+)/.exec(request.url)?.[1];

  if (typeof named !== 'string' || !/^(?:PUT|PATCH|DELETE)$/i.test(named)) return;
  request.method = named.toUpperCase();
  if (isRecord(body)) delete body._method;
}
