// Errors are thrown and logged in English, and translated where they are answered.

import { withPlaceholders, type Phrase } from '../values/phrases.js';
import type { Locale } from './locale.js';

const EACH = 'each value in {property}';

/** An error's message, by its own words, or else by the phrase that was noted for it. */
export function translateMessage(
  locale: Locale,
  message: string,
  phrase?: Phrase,
): string | undefined {
  const own = locale.catalog?.match(message);
  return (
    (own && locale.find(own.text, own.values)) ??
    (phrase && locale.find(phrase.text, phrase.values))
  );
}

/** A rule's message, whose text is a validator's template. `property` is what the field is called in it. */
export function translateRule(
  locale: Locale,
  { text, values }: Phrase,
  property: string,
): string | undefined {
  const template = withPlaceholders(text);
  const key = locale.catalog?.match(template.replace(EACH, '{property}'));
  if (!key) return undefined;
  return locale.find(key.text, {
    ...values,
    ...key.values,
    value: locale.t('the value'),
    property: template.includes(EACH)
      ? locale.t('each value in {property}', { property })
      : property,
  });
}
