import { ruleOf } from '../../../../errors/translate-problem.js';
import { HttpError, type FieldError } from '../../../../index.js';
import { fillIn, phrase, phraseOf, withPhrase, type Phrase } from '../../../../values/phrases.js';

/** Why a cell cannot be read, worded as a validator's message. */
export class BadCell {
  constructor(
    readonly code: string,
    readonly text: string,
    readonly constraint = '',
  ) {}
}

/** A mistake of a line as a whole, or of a column that no field has. */
export function lineError(line: number, code: string, words: Phrase, field = ''): FieldError {
  return withPhrase({ line, field, code, message: fillIn(words) }, words);
}

/** An error of a record, at its place in the file. `cell` reaches a page and no client. */
export function atLine(error: FieldError, line: number, field: string, cell?: string): FieldError {
  const placed = { line, field, code: error.code, message: error.message };
  Object.defineProperty(placed, 'context', { value: { cell } });
  return withPhrase(placed, ruleOf(error) ?? phraseOf(error));
}

export function importRefused(
  errors: readonly FieldError[],
  { hasMore = false, status = 422 } = {},
): HttpError {
  const words = hasMore
    ? phrase('Nothing was imported. These are the first mistakes, and the file may have more.')
    : phrase('Nothing was imported. Correct the file, and send it again.');
  return new HttpError(status, words.text, { code: 'import_refused', errors });
}

/** For a mistake after which nothing more can be read. */
export function unreadable(line: number, code: string, words: Phrase): HttpError {
  return importRefused([lineError(line, code, words)]);
}
