import type { Locale } from '../../../locale/locale.js';
import { translateRule } from '../../../locale/translate-message.js';
import { fillIn, withPlaceholders, type Phrase } from '../../../values/phrases.js';

import { typeNames } from './type-names.js';

/** Validators' messages that are meant for programmers, and what a form says instead. */
const PLAINER = new Map([
  ['$property must be an integer number', '$property must be a whole number'],
  ['$property must be an email', '$property should look like name@example.com'],
  [
    '$property must be a date in ISO 8601 form: YYYY-MM-DD, with an optional time',
    '$property must be a real date, such as {example}',
  ],
  [
    '$property must be one of the following values: $constraint1',
    '$property must be one of the choices',
  ],
  [
    '$property must be shorter than or equal to $constraint1 characters',
    '$property may have at most $constraint1 characters',
  ],
  [
    '$property must be longer than or equal to $constraint1 characters',
    '$property needs at least $constraint1 characters',
  ],
  [
    '$property must contain no more than $constraint1 elements',
    '$property may have at most $constraint1 rows',
  ],
  [
    '$property must be a file of one of these types: $constraint1',
    '$property must be one of these kinds of file: {kinds}',
  ],
  [
    '$property must be a decimal such as 19.90, with up to 16 digits and two places',
    '$property must be a decimal such as {amount}, with up to 16 digits and two places',
  ],
]);

/** A rule's message in plain words, with a form's label in place of the field's name. */
export function labelled(rule: Phrase, label: string, locale: Locale): string {
  const { days, numbers } = locale.formats;
  const { text, values } = withFirstConstraint(rule);
  const plain = {
    text: withPlaceholders(PLAINER.get(text) ?? text),
    values: {
      ...values,
      example: days.format('2027-12-31'),
      amount: numbers.typed('19.90'),
      kinds: typeNames(String(values?.constraint1)),
    },
  };
  const asWritten = {
    ...rule,
    text: rule.text.replace('$property', () => String(rule.values?.property)),
  };
  return (
    translateRule(locale, plain, label) ??
    translateRule(locale, rule, label) ??
    translateRule(locale, asWritten, label) ??
    fillIn({ ...plain, values: { ...plain.values, value: 'the value', property: label } })
  );
}

/** `@Length` and `@IsEnum` name their second constraint in the words that others use for their first. */
function withFirstConstraint({ text, values }: Phrase): Phrase {
  const asFirst = text.replace('$constraint2', '$constraint1');
  return asFirst !== text && PLAINER.has(asFirst)
    ? { text: asFirst, values: { constraint1: values?.constraint2 } }
    : { text, values };
}
