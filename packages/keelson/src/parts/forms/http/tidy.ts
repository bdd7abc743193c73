import { findExchange } from '../../../exchange/exchange.js';
import { Upload, type Request } from '../../../index.js';
import { isRecord } from '../../../values/is-record.js';

const SECRET_WORD = /passw|passphrase|secret|token|\b(?:pass|pwd?|pin)\d*\b/i;

/** Text without what a browser or a paste adds: CR in its line ends, and space around a single line. */
export function tidyText(text: string): string {
  const plain = text.replace(/\r\n?/g, '\n');
  return plain.includes('\n') && plain.trim() !== '' ? plain : trimmed(plain);
}

/** `trim()` leaves the invisible characters that come along with a copied value. */
export function trimmed(text: string): string {
  const isPadding = (character = ''): boolean => /[\s\u200b\u200e\u200f\u2060]/.test(character);
  let [start, end] = [0, text.length];
  while (isPadding(text[start])) start++;
  while (end > start && isPadding(text[end - 1])) end--;
  return text.slice(start, end);
}

/**
 * Tidies a parsed form in place, at any depth, and takes out its blank fields. A blank in a list
 * stays, since dropping it would shift the values after it. A password is never trimmed.
 */
export function tidyFields(data: unknown): void {
  if (Array.isArray(data)) return data.forEach(tidyFields);
  if (!isRecord(data) || data instanceof Upload) return;
  const secrets = new Set(
    Object.keys(data)
      .filter(isSecret)
      .map((name) => data[name]),
  );
  for (const [name, value] of Object.entries(data)) {
    if (typeof value !== 'string') tidyFields(value);
    else if (trimmed(value) === '') delete data[name];
    // The field that repeats a password may have any name.
    else data[name] = secrets.has(value) ? value.replaceAll('\r\n', '\n') : tidyText(value);
  }
}

/** Tidies a request's body if that is a form. One with files is tidied once those have been read. */
export function tidyForm(request: Request): void {
  const tidy = (): void => tidyFields((request.body = { ...(request.body as object) }));
  const uploading = findExchange(request)?.uploading;
  if (uploading) uploading.afterFiles(tidy);
  else if (request.is('urlencoded')) tidy();
}

function isSecret(name: string): boolean {
  return SECRET_WORD.test(name.replace(/([a-z])([A-Z])|_/g, '$1 $2'));
}
