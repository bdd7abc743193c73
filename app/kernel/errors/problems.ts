import type { Class } from '../reflection/class.js';
import { isError, messageOf } from '../values/is-error.js';
import { HttpError, titleOf, type FieldError } from './http-error.js';

/** An RFC 9457 problem. */
export interface Problem {
  readonly status: number;
  readonly title: string;
  readonly detail: string;
  readonly code: string;
  readonly requestId: string;
  readonly errors?: readonly FieldError[];
  readonly omittedErrors?: number;
  /** Only for a server error under `errors.showDetails`. */
  readonly stack?: readonly string[];
}

/** Decides what an error means for the client. A replacement ErrorHandler can inject it. */
export class Problems {
  readonly #statuses = new Map<unknown, number>();

  constructor(private readonly showDetails: boolean) {}

  map(type: Class, status: number): void {
    this.#statuses.set(type, status);
  }

  describe(error: unknown, requestId: string): Problem {
    const known = this.#asHttpError(error);
    const status =
      known && Number.isInteger(known.status) && known.status >= 400 && known.status < 600
        ? known.status
        : 500;
    const title = titleOf(status);
    const hidden = this.showDetails ? messageOf(error) : 'Something went wrong on our side.';
    return {
      status,
      title,
      detail: known && status !== 500 ? known.message : hidden,
      code: known?.code ?? snakeCase(title),
      requestId,
      errors: known?.errors,
      omittedErrors: known?.omittedErrors,
      stack:
        this.showDetails && status === 500 && isError(error)
          ? error.stack?.split('\n').map((line) => line.trim())
          : undefined,
    };
  }

  #asHttpError(error: unknown): HttpError | undefined {
    if (error instanceof HttpError) return error;
    if (!isError(error)) return undefined;

    for (let type: unknown = error.constructor; type; type = Object.getPrototypeOf(type)) {
      const status = this.#statuses.get(type);
      if (status !== undefined) return fromMapped(error, status);
    }
    // Express middleware marks its errors with `expose`. A bare `status` may be another server's.
    if (!('expose' in error && 'status' in error && typeof error.status === 'number'))
      return undefined;
    return new HttpError(error.status, error.expose ? error.message : undefined);
  }
}

function fromMapped(error: Error, status: number): HttpError {
  const { message } = error;
  const code = snakeCase(error.constructor.name);
  const errors =
    'field' in error && typeof error.field === 'string'
      ? [{ field: error.field, code, message }]
      : undefined;
  return new HttpError(status, message || undefined, { code, errors });
}

function snakeCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/\W+/g, '_')
    .toLowerCase();
}
