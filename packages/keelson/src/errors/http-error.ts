import { STATUS_CODES } from 'node:http';

/** What is wrong with one field of the input. */
export interface FieldError {
  /** A dotted path, such as `address.city` or `lines.0.count`. */
  readonly field: string;
  readonly code: string;
  readonly message: string;
  /** In an imported file, the line that has the field. */
  readonly line?: number;
  /** The `context` option of the rule that failed. It is not sent to the client. */
  readonly context?: unknown;
}

/** What an HttpError can carry besides its status and detail. */
export interface HttpErrorOptions {
  /** A stable word for programs. By default, the status's title in snake case. */
  readonly code?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly errors?: readonly FieldError[];
  readonly omittedErrors?: number;
  readonly cause?: unknown;
}

/** An error with a status. Its detail is shown to the client, unless the status is 500. */
export class HttpError extends Error {
  readonly code: string | undefined;
  readonly headers: HttpErrorOptions['headers'];
  readonly errors: HttpErrorOptions['errors'];
  readonly omittedErrors: number | undefined;

  constructor(
    readonly status: number,
    detail = titleOf(status),
    options: HttpErrorOptions = {},
  ) {
    super(detail, options);
    this.name = new.target.name;
    this.code = options.code;
    this.headers = options.headers;
    this.errors = options.errors;
    this.omittedErrors = options.omittedErrors || undefined;
  }
}

export function titleOf(status: number): string {
  return STATUS_CODES[status] ?? 'Error';
}
