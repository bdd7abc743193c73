import { HttpError, type FieldError } from '../errors/http-error.js';

/** Invalid input: a 422 that lists its fields. A custom factory or a handler can throw one too. */
export class ValidationError extends HttpError {
  declare readonly errors: readonly FieldError[];

  constructor(errors: readonly FieldError[], omittedErrors = 0, mayBeMore = false) {
    const more =
      omittedErrors > 0
        ? ` ${mayBeMore ? 'At least ' : ''}${omittedErrors} more errors are not listed (limits.validationErrors).`
        : '';
    super(422, `The input is not valid.${more}`, {
      code: 'validation_failed',
      errors,
      omittedErrors,
    });
  }

  /** The messages by field, for a template to show beside its inputs. */
  get byField(): Record<string, string[]> {
    const messages = new Map<string, string[]>();
    for (const { field, message } of this.errors)
      messages.set(field, [...(messages.get(field) ?? []), message]);
    return Object.fromEntries(messages);
  }
}
