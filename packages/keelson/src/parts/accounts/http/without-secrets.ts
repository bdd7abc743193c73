const SECRET_WORD = /passw|passphrase|secret|token|\b(?:pass|pwd?|pin|otp|cv[cv])\d*\b/i;

/**
 * A form's values, without those that should be typed again rather than stored. A request does not
 * say which field was a password, so they go by their name, or by repeating such a value.
 */
export function withoutSecrets(body: unknown): Record<string, unknown> {
  const secrets = new Set<unknown>();
  const byName = JSON.stringify(body ?? {}, (name, value: unknown) => {
    const words = name.replace(/([a-z])([A-Z])|_/g, '$1 $2');
    // `_shown` says what the form was filled with, and so keeps it from undoing someone else's change.
    if ((!name.startsWith('_') || name === '_shown') && !SECRET_WORD.test(words)) return value;
    if (value !== '') secrets.add(value);
    return undefined;
  });
  const values: unknown = JSON.parse(byName, (_, value: unknown) =>
    secrets.has(value) ? undefined : value,
  );
  return { ...(values as object) };
}
