import type { Request } from 'express';
import { HttpError } from '../errors/http-error.js';
import { exchangeOf } from '../exchange/exchange.js';
import { isRecord } from '../values/is-record.js';
import { ValidationError } from './validation-error.js';

const FORM = Symbol('form');

/** The data for a DTO. In a form or query, unlike JSON, one value may stand for a list of one. */
export interface RequestData {
  readonly data: Record<string, unknown>;
  readonly isForm: boolean;
  readonly isQuery?: boolean;
}

/** From where the method says. */
export function requestData(request: Request): RequestData {
  const { method } = request;
  if (method === 'POST' || method === 'PUT' || method === 'PATCH') return bodyData(request);
  const query = queryData(request);
  // Some clients send `null` where they have no body.
  if (method !== 'DELETE' || request.body === null || exchangeOf(request).bodyKind === 'none')
    return query;

  const body = bodyData(request);
  if (Object.keys(query.data).length === 0) return body;
  return { data: { ...body.data, ...query.data }, isForm: true };
}

export function queryData(request: Request): RequestData {
  return { data: request.query, isForm: true, isQuery: request.method !== 'DELETE' };
}

function bodyData(request: Request): RequestData {
  const data: unknown = request.body;
  const { bodyKind, uploading } = exchangeOf(request);
  if (uploading?.failure) throw uploading.failure;
  // Middleware such as multer may have read a body that the kernel left alone.
  if (
    Buffer.isBuffer(data) ||
    (bodyKind === 'unread' && !(request.readableEnded && isRecord(data)))
  ) {
    if (request.is('multipart'))
      throw new HttpError(
        415,
        'Send the data as application/json or application/x-www-form-urlencoded. Multipart needs a DTO with an @IsFile() field.',
      );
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
