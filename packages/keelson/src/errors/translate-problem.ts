import type { Locale } from '../locale/locale.js';
import { translateMessage, translateRule } from '../locale/translate-message.js';
import { phraseOf, withPhrase, type Phrase } from '../values/phrases.js';
import type { FieldError } from './http-error.js';
import type { Problem } from './problems.js';

/** Translates a problem's words. Its codes and field names stay. */
export function translateProblem(problem: Problem, locale: Locale, error: unknown): Problem {
  if (!locale.catalog) return problem;
  const errors = problem.errors?.map((each) => translateFieldError(each, locale));
  const isOfField = problem.errors?.[0]?.message === problem.detail;
  const detail = isOfField
    ? errors?.[0]?.message
    : translateMessage(locale, problem.detail, phraseOf(error));
  return {
    ...problem,
    title: locale.t(problem.title),
    // With a stack, the detail is a message for developers.
    detail: (!problem.stack && detail) || problem.detail,
    errors,
  };
}

export function translateFieldError(error: FieldError, locale: Locale): FieldError {
  if (!locale.catalog) return error;
  const rule = ruleOf(error);
  const message =
    (rule && translateRule(locale, rule, nameOf(error))) ??
    translateMessage(locale, error.message, rule ? undefined : phraseOf(error));
  if (message === undefined) return error;
  // As descriptors, so that `context` stays hidden.
  const translated = Object.defineProperties({}, Object.getOwnPropertyDescriptors(error));
  return withPhrase(Object.assign(translated, { message }) as FieldError, rule);
}

/** The template of a message that names its field, such as `$property must be an email`. */
export function ruleOf(error: FieldError): Phrase | undefined {
  const phrase = phraseOf(error);
  const property = nameOf(error);
  const rule = phrase?.values?.property === undefined ? undefined : phrase;
  const { text, values } = rule ?? { text: String(error.message), values: { property } };
  const isNamed = property !== '' && text.startsWith(`${property} `);
  return isNamed ? { text: `$property${text.slice(property.length)}`, values } : rule;
}

function nameOf(error: FieldError): string {
  const named = phraseOf(error)?.values?.property;
  return typeof named === 'string' ? named : (String(error.field).split('.').at(-1) ?? '');
}
