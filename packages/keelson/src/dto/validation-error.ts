import { HttpError, type FieldError } from '../errors/http-error.js';
import { translateFieldError } from '../errors/translate-problem.js';
import { currentLocale } from '../exchange/current-locale.js';

/** Invalid input: a 422 that lists its fields. A custom factory or a handler can throw one too. */
export class ValidationError extends HttpError {
  declare readonly errors: readonly FieldError[];

  constructor(errors: readonly FieldError[], omittedErrors = 0, mayBeMore = false) {
    super(422, detailOf(omittedErrors, mayBeMore), {
      code: 'validation_failed',
      errors,
      omittedErrors,
    });
  }

  /** The messages by field and in the request's language, for a template to show beside its inputs. */
  get byField(): Record<string, string[]> {
    const messages = new Map<string, string[]>();
    for (const error of this.errors) {
      const { field, message } = translateFieldError(error, currentLocale());
      messages.set(field, [...(messages.get(field) ?? []), message]);
    }
    return Object.fromEntries(messages);
  }
}

function detailOf(count: number, mayBeMore: boolean): string {
  if (count <= 0) return 'The input is not valid.';
  return mayBeMore
    ? `The input is not valid. At least ${count} more errors are not listed (limits.validationErrors).`
    : `The input is not valid. ${count} more errors are not listed (limits.validationErrors).`;
}
