import type { Request } from 'express';
import { HttpError } from '../errors/http-error.js';
import { exchangeOf } from '../exchange/exchange.js';
import { isRecord } from '../values/is-record.js';
import { ValidationError } from './validation-error.js';

const FORM = Symbol('form');

/** The data for a DTO. In a form or query, unlike JSON, one value may stand for a list of one. */
export function requestData(request: Request): { data: Record<string, unknown>; isForm: boolean } {
  const { method } = request;
  if (method !== 'POST' && method !== 'PUT' && method !== 'PATCH')
    return { data: request.query, isForm: true };

  const data: unknown = request.body;
  const { bodyKind } = exchangeOf(request);
  // Middleware such as multer may have read a body that the kernel left alone.
  if (
    Buffer.isBuffer(data) ||
    (bodyKind === 'unread' && !(request.readableEnded && isRecord(data)))
  ) {
    throw new HttpError(
      415,
      'Send the data as application/json or application/x-www-form-urlencoded.',
    );
  }
  if (!isRecord(data))
    throw new ValidationError([
      { field: '', code: 'isObject', message: 'the body must be an object' },
    ]);
  return { data, isForm: bodyKind !== 'json' };
}

/** The mark survives `{ ...data }`, so it reaches the default factory through a custom one. */
export function markAsForm(data: Record<string, unknown>): Record<string, unknown> {
  return { ...data, [FORM]: true };
}

export function isFormData(data: object): boolean {
  return FORM in data;
}
