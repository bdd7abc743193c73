import { ValidationError, type FieldError, type Request } from '#kernel';

/** The text that was sent for each field, to fill a form in again. */
export function submittedValues(request: Request): Record<string, string> {
  const sent = Object.entries((request.body ?? {}) as Record<string, unknown>);
  return Object.fromEntries(
    sent.filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
  );
}

/** Messages by field, as the `field` macro in `forms.twig` takes them. */
export function errorsByField(errors: readonly FieldError[]): Record<string, string[]> {
  return new ValidationError(errors).byField;
}
