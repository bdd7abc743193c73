// A form that edits a record carries, in `_shown`, a digest of each value that it showed.

import { createHash } from 'node:crypto';
import { spellingOf, type Values } from './form-values.js';

export function digestOf(value: unknown): string {
  return createHash('sha256').update(spellingOf(value)).digest('hex').slice(0, 16);
}

/** Such as `price.1f0c…~title.9a41…~`. It ends in a tilde, so that it is never blank. */
export function writeShown(values: Values): string {
  const entries = Object.entries(values).map(([name, value]) => `${name}.${digestOf(value)}`);
  return `${entries.join('~')}~`;
}

export function readShown(shown: unknown): Map<string, string> | undefined {
  if (typeof shown !== 'string' || shown === '') return undefined;
  const entries = shown.split('~').map((entry) => entry.split('.') as [string, string]);
  return new Map(entries.filter(([, digest]) => digest));
}

/**
 * A browser sends nothing for an unticked box, nor for a field that the template lacks or has disabled.
 * So that only the first counts as a change, this takes the others out of the page's `_shown`.
 */
export function withoutUnshownFields(html: string, shown: unknown): string {
  const digests = readShown(shown);
  if (!digests) return html;
  const controls = html.match(/<(?:input|select|textarea)\b[^>]*>/gi) ?? [];
  const names = new Set(
    controls
      .filter((tag) => !/\sdisabled\b/i.test(tag.replace(/"[^"]*"/g, '""')))
      .map((tag) => /\sname=["']?([^\s"'[:>]+)/i.exec(tag)?.[1]),
  );
  const kept = [...digests].filter(([name]) => names.has(name)).map((entry) => entry.join('.'));
  return html.replaceAll(`value="${String(shown)}"`, () => `value="${kept.join('~')}~"`);
}
