import { randomBytes } from 'node:crypto';
import { findExchange } from '../../../exchange/exchange.js';
import type { Request } from '../../../index.js';
import { isRecord } from '../../../values/is-record.js';

/** A page gives its forms a random key, by which a second click is told from a second form. */
export function newFormKey(): string {
  return randomBytes(16).toString('hex');
}

/** With files or without. */
export function isForm(request: Request): boolean {
  return Boolean(request.is('urlencoded') || findExchange(request)?.uploading);
}

/** The key that a form was sent with. A program that posts the fields alone has none. */
export function formKeyOf(request: Request): string | undefined {
  const key = isRecord(request.body) && isForm(request) && request.body._key;
  return typeof key === 'string' && key !== '' ? key : undefined;
}
