import { types } from 'node:util';
import { isRecord } from '../../../values/is-record.js';
import { isSecretName, MASK, maskUrls } from '../../../values/secrets.js';
import type { Changes } from '../../resources/application/history.js';
import { wordsOf } from '../../resources/application/words.js';

/** Too short to be looked for inside other words, or secret only in a record. */
const SECRET_WORDS =
  /\b(?:pass|pwd?|pin|t?otp|cv[cv]|credentials?|(?:private|access|signing) key|(?:recovery|backup) codes?)\d*\b/;

/** The fields that differ between two states of a thing. Leave out one that it did not have. */
export function changesBetween(before: object | undefined, after: object | undefined): Changes {
  const [old, next] = [before, after].map(
    (state) => new Map<string, unknown>(Object.entries(state ?? {})),
  );
  const fields = [...new Set([...old!.keys(), ...next!.keys()])];
  return Object.fromEntries(
    fields
      .filter((field) => comparable(old!.get(field)) !== comparable(next!.get(field)))
      .map((field) => [field, { from: old!.get(field) ?? null, to: next!.get(field) ?? null }]),
  );
}

/** Two masked values may stand for different ones. */
export function withoutUnchanged(changes: Changes): Changes {
  return Object.fromEntries(
    Object.entries(changes).filter(
      ([, { from, to }]) => comparable(from) !== comparable(to) || comparable(to).includes(MASK),
    ),
  );
}

export function isSecretField(field: string): boolean {
  return isSecretName(field) || SECRET_WORDS.test(wordsOf(field));
}

/** A masked field still shows that it has changed. `more` names other fields, those of rows as `lines.iban`. */
export function masked(changes: Changes, more: readonly string[] = []): Changes {
  const mask = (path: string, value: unknown): unknown => {
    if (value === null || value === undefined || typeof value === 'boolean') return value ?? null;
    if (more.includes(path) || isSecretField(path.split('.').at(-1)!)) return MASK;
    if (typeof value === 'string') return maskUrls(value);
    if (Array.isArray(value)) return value.map((item) => mask(path, item));
    if (types.isDate(value) || !isRecord(value)) return value;
    // A class may keep its secrets out of its JSON.
    if (typeof value.toJSON === 'function') return mask(path, (value.toJSON as () => unknown)());
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, mask(`${path}.${key}`, inner)]),
    );
  };
  return Object.fromEntries(
    Object.entries(changes).map(([field, { from, to }]) => [
      field,
      { from: mask(field, from), to: mask(field, to) },
    ]),
  );
}

/** An empty list is as good as none. */
function comparable(value: unknown): string {
  const json = JSON.stringify(value ?? null, (_, each: unknown) =>
    typeof each === 'bigint' ? String(each) : each,
  );
  return json === '[]' ? 'null' : json;
}
