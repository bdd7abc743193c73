import { ruleOf, translateFieldError } from '../../../errors/translate-problem.js';
import { currentLocale } from '../../../exchange/current-locale.js';
import { findExchange } from '../../../exchange/exchange.js';
import type { FieldError, Problem, Request } from '../../../index.js';
import { ruleAt } from '../../../uploads/file-fields.js';
import { fieldError, FILE_CODES } from '../../../uploads/upload-errors.js';
import { isRecord } from '../../../values/is-record.js';
import { copyOfForm } from './copy-of-form.js';
import { labelled } from './labelled.js';
import { CHANGED_MEANWHILE } from './form-edit.js';
import { formKeyOf } from './form-key.js';

/** A field's messages. The macros in forms.twig word the first one from its further properties. */
export type Reasons = string[] & {
  /** The field was left blank. */
  readonly isMissing?: boolean;
  /** The message with the field's label for its subject: `Copies must be a whole number`. */
  readonly about?: (label: unknown) => string;
  /** What someone else has saved in this field meanwhile. */
  readonly conflict?: { readonly theirs: unknown };
};

/** What a template gets for a refused form. */
export interface RefusedForm {
  /** What was typed, with rows as lists. */
  readonly values: object;
  /** By the field's path, such as `lines.0.quantity`. */
  readonly errors?: Record<string, Reasons>;
  /** A reason that concerns the whole form. */
  readonly refusal?: string;
}

/**
 * The data for showing a form again. A program that posts the fields without the form's key gets the
 * validators' own words, unless `inWords` says otherwise.
 */
export function refusedForm(
  request: Request,
  { detail, errors }: Pick<Problem, 'detail' | 'errors'>,
  { inWords = formKeyOf(request) !== undefined, sent = request.body as unknown } = {},
): RefusedForm {
  const values = isRecord(sent) ? (copyOfForm(sent) as object) : {};
  const lost = lostFiles(request, errors ?? []);
  if (!errors && lost.length === 0) return { values, refusal: detail };

  const reasons = new Map<string, Reasons>();
  for (const error of [...(errors ?? []), ...lost]) {
    const known = reasons.get(error.field) ?? described(error, valueAt(sent, error.field), inWords);
    reasons.set(error.field, known);
    known.push(error.message);
  }
  return { values, errors: Object.fromEntries(reasons), ...(!errors && { refusal: detail }) };
}

/** A page cannot fill a file input, so the form would be sent again without its file. */
function lostFiles(request: Request, errors: readonly FieldError[]): FieldError[] {
  const uploading = findExchange(request)?.uploading;
  if (!uploading) return [];
  // `_files` names those that an earlier refusal has lost, and that may not have been chosen again.
  const earlier = [(request.body as { _files?: unknown })._files].flat();
  const noted = earlier.filter(
    (path): path is string => typeof path === 'string' && Boolean(ruleAt(uploading.fields, path)),
  );
  return [...new Set([...uploading.paths, ...noted])]
    .filter((path) => errors.every(({ field }) => field !== path))
    .map((path) =>
      fieldError(path, 'file_not_kept', '$property was not kept. Choose the file again'),
    )
    .map((error) => translateFieldError(error, currentLocale()));
}

function described(error: FieldError, typed: unknown, inWords: boolean): Reasons {
  const { code, context } = error;
  const rule = ruleOf(error);
  const isBlank = typeof typed === 'string' ? typed.trim() === '' : (typed ?? null) === null;
  const isMissing =
    isBlank && !FILE_CODES.includes(code) && Boolean(rule?.text.startsWith('$property '));
  const locale = currentLocale();
  const about = (label: unknown): string =>
    rule && inWords
      ? labelled(isMissing ? { text: '$property is required' } : rule, String(label), locale)
      : error.message;
  return Object.defineProperties([] as string[], {
    isMissing: { value: isMissing },
    about: { value: about },
    conflict: { value: code === CHANGED_MEANWHILE ? context : undefined },
  });
}

function valueAt(values: unknown, path: string): unknown {
  return path
    .split('.')
    .reduce((holder, key): unknown => Reflect.get(Object(holder ?? {}), key), values);
}
