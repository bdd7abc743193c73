import { HttpError } from '../errors/http-error.js';

export interface Limits {
  readonly bodyBytes: number;
  readonly depth: number;
  readonly keys: number;
  readonly files: number;
}

export function tooLarge({ bodyBytes }: Limits): HttpError {
  return new HttpError(413, `The body is larger than ${bodyBytes} bytes (limits.bodyBytes).`, {
    code: 'body_too_large',
  });
}

export function tooDeep({ depth }: Limits): HttpError {
  return new HttpError(400, `The data nests deeper than ${depth} levels (limits.depth).`, {
    code: 'too_deep',
  });
}

export function tooManyKeys({ keys }: Limits): HttpError {
  return new HttpError(400, `The data has more than ${keys} keys or fields (limits.keys).`, {
    code: 'too_many_keys',
  });
}

export function clientLeft(): HttpError {
  return malformed('The client left before the body was complete.');
}

export function malformed(detail: string): HttpError {
  return new HttpError(400, detail, { code: 'malformed_body' });
}
