import { HttpError, type FieldError } from '../errors/http-error.js';
import { formatBytes } from '../locale/byte-size.js';
import { fillIn, withPhrase, withPlaceholders } from '../values/phrases.js';

/** The errors at a field whose file did arrive, although the body does not hold it. */
export const FILE_CODES = ['file_too_large', 'too_many_files', 'unexpected_file', 'file_not_kept'];

export function fileTooLarge(path: string, maxBytes: number): HttpError {
  const error = fieldError(
    path,
    'file_too_large',
    '$property is too large. The limit is $constraint1',
    [formatBytes(maxBytes)],
  );
  return new HttpError(413, error.message, { code: error.code, errors: [error] });
}

export function tooManyFiles(path: string, maxCount: number): HttpError {
  const text =
    maxCount === 1 ? '$property takes only one file' : '$property takes at most $constraint1 files';
  const error = fieldError(path, 'too_many_files', text, [String(maxCount)]);
  return new HttpError(413, error.message, { code: error.code, errors: [error] });
}

/** Ignoring it, as other unknown fields are, would lose the file without a word. */
export function unexpectedFile(path: string, fields: Iterable<string>): HttpError {
  const text = '$property takes no file. These do: $constraint1';
  return new HttpError(422, 'The input is not valid.', {
    code: 'validation_failed',
    errors: [fieldError(path, 'unexpected_file', text, [[...fields].join(', ')])],
  });
}

/** Worded as a validator's, so that a form puts its label in and a language translates it. */
export function fieldError(
  field: string,
  code: string,
  text: string,
  [constraint1 = '']: string[] = [],
): FieldError {
  const values = { property: field.split('.').at(-1) ?? '', constraint1 };
  const message = fillIn({ text: withPlaceholders(text), values });
  return withPhrase({ field, code, message }, { text, values });
}
