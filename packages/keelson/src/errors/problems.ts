import type { Locale } from '../locale/locale.js';
import { stackOf } from '../project/kernel-sources.js';
import type { Class } from '../reflection/class.js';
import { isError, messageOf } from '../values/is-error.js';
import { phrase, phraseOf, withPhrase } from '../values/phrases.js';
import { expressStatusOf } from './express-errors.js';
import { HttpError, titleOf, type FieldError, type HttpErrorOptions } from './http-error.js';
import { translateProblem } from './translate-problem.js';

const HIDDEN = phrase('Something went wrong on our side.');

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

/** What `mapError` takes besides the status. */
export interface MappingOptions extends Pick<HttpErrorOptions, 'headers'> {
  /** By default, the name of the error's class in snake case. */
  readonly code?: string | ((error: Error) => string);
}
type Mapping = MappingOptions & { readonly status: number };

/** Decides what an error means for the client. A replacement ErrorHandler can inject it. */
export class Problems {
  readonly #mappings = new Map<unknown, Mapping>();

  constructor(
    private readonly showDetails: boolean,
    private readonly currentLocale?: () => Locale,
  ) {}

  /** @internal The status of each class that is mapped, by its name. */
  get mapped(): Map<string, number> {
    return new Map([...this.#mappings].map(([type, { status }]) => [(type as Class).name, status]));
  }

  /** @internal */
  map(type: Class, status: number, options: MappingOptions = {}): void {
    this.#mappings.set(type, { ...options, status });
  }

  /** The problem for the client, in the request's language. */
  describe(error: unknown, requestId: string): Problem {
    const problem = this.describeInEnglish(error, requestId);
    return this.currentLocale ? translateProblem(problem, this.currentLocale(), error) : problem;
  }

  /** The problem for a log. */
  describeInEnglish(error: unknown, requestId: string): Problem {
    const known = this.#asHttpError(error);
    const status =
      known && Number.isInteger(known.status) && known.status >= 400 && known.status < 600
        ? known.status
        : 500;
    const title = titleOf(status);
    const hidden = this.showDetails ? messageOf(error) : HIDDEN.text;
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
          ? stackOf(error)
              ?.split('\n')
              .map((line) => line.trim())
          : undefined,
    };
  }

  /** The headers that go with an error's problem. */
  headersOf(error: unknown): HttpError['headers'] {
    return this.#asHttpError(error)?.headers;
  }

  /** @internal Gives an error of ours, or a mapped one, the properties by which Express's error middleware tells its status. */
  annotate(error: unknown): void {
    const known = error instanceof HttpError ? error : this.#fromMapping(error);
    if (!known || !isError(error)) return;
    const { status } = known;
    for (const [name, value] of Object.entries({
      status,
      statusCode: status,
      expose: status !== 500,
    }))
      if (!(name in error))
        Reflect.defineProperty(error, name, { value, writable: true, configurable: true });
  }

  #asHttpError(error: unknown): HttpError | undefined {
    return error instanceof HttpError
      ? error
      : (this.#fromMapping(error) ?? expressStatusOf(error));
  }

  #fromMapping(error: unknown): HttpError | undefined {
    if (!isError(error)) return undefined;
    for (let type: unknown = error.constructor; type; type = Object.getPrototypeOf(type)) {
      const mapping = this.#mappings.get(type);
      if (mapping) return fromMapped(error, mapping);
    }
    return undefined;
  }
}

function fromMapped(
  error: Error,
  { status, headers, code: given = snakeCase(error.constructor.name) }: Mapping,
): HttpError {
  const code = typeof given === 'function' ? given(error) : given;
  const { message } = error;
  const errors =
    'field' in error && typeof error.field === 'string'
      ? [withPhrase({ field: error.field, code, message }, phraseOf(error))]
      : undefined;
  return new HttpError(status, message || undefined, { code, errors, headers });
}

function snakeCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/\W+/g, '_')
    .toLowerCase();
}
