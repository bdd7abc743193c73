/** A message as its translation is looked up: the text before its values were put in. */
export interface Phrase {
  readonly text: string;
  readonly values?: Readonly<Record<string, unknown>>;
}

// They are kept beside the errors, so that no client and no log sees them.
const phrases = new WeakMap<object, Phrase>();

/** Notes the phrase behind an error's message. */
export function withPhrase<T extends object>(error: T, noted: Phrase | undefined): T {
  if (noted) phrases.set(error, noted);
  return error;
}

export function phraseOf(error: unknown): Phrase | undefined {
  return phrases.get(error as object);
}

/** class-validator's `$property` and `$constraint1` as the placeholders `{property}` and `{constraint1}`. */
export function withPlaceholders(text: string): string {
  return text.replace(/\$(property|constraint\d+|value|target)/g, '{$1}');
}

/** Puts values into plain placeholders. Other braces stay as they are. */
export function fillIn({ text, values = {} }: Phrase): string {
  return text.replace(/\{(\w+)\}/g, (placeholder, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : placeholder,
  );
}

/** Marks a text for `i18n:check`, which looks for these calls. */
export function phrase(text: string, values?: Phrase['values']): Phrase {
  return { text, values };
}
