import { isRecord } from '../values/is-record.js';
import { HttpError } from './http-error.js';

const passedOn = new WeakSet<object>();

/** Notes that an Express function gave this error to `next`, or threw it. */
export function fromExpress(error: unknown): unknown {
  if (isRecord(error)) passedOn.add(error);
  return error;
}

/**
 * The status that an error has by Express's conventions. A handler's own error needs `expose` for
 * that, since a bare `status` may be another server's.
 */
export function expressStatusOf(error: unknown): HttpError | undefined {
  if (!isRecord(error)) return undefined;
  const status = [error.status, error.statusCode].find((each) => typeof each === 'number');
  if (status === undefined) return undefined;
  if (!('expose' in error) && !(passedOn.has(error) && status >= 400 && status < 500))
    return undefined;

  const detail = error.expose && typeof error.message === 'string' ? error.message : undefined;
  // Those of an HTTP client's error are another server's, cookies included.
  const headers = 'expose' in error && isRecord(error.headers) ? error.headers : undefined;
  return new HttpError(status, detail, { headers: headers as Record<string, string> | undefined });
}
