import { createHash } from 'node:crypto';
import type { Migration } from './migration.js';

const STRING_OR_COMMENT = /(["'`])((?:\\.|(?!\1)[^\\])*)\1|\/\/[^\n]*|\/\*.*?\*\//gs;

/** Whether it is marked as a draft, and `up` holds nothing yet. Version 0.2.0 marked with a comment. */
export function isDraft(migration: Migration): boolean {
  const code = methodOf(migration, 'up');
  const isMarked = migration.skipWhileEmpty ?? code.includes('// Draft:');
  return isMarked && essenceOf(code).endsWith('){}');
}

/** It changes with the migration's code, but not with its comments, formatting, draft mark or `down`. */
export function checksumOf(migration: Migration): string {
  const members = String(migration.constructor).replace(/^[^{]*/, '');
  const code = methodOf(migration, 'up') + members.replace(methodOf(migration, 'down'), '');
  return createHash('sha256')
    .update(essenceOf(code).replace('skipWhileEmpty=true', ''))
    .digest('hex')
    .slice(0, 16);
}

function methodOf(migration: Migration, name: 'up' | 'down'): string {
  return String(Reflect.get(migration, name));
}

function essenceOf(code: string): string {
  return code
    .replace(STRING_OR_COMMENT, (_, quote?: string, text = '') =>
      quote ? `"${String(text).replaceAll('\\', '').replace(/\s+/g, '·')}"` : '',
    )
    .replace(/[\s;]/g, '')
    .replace(/,(?=[)\]}])/g, '')
    .replace(/\((\w+)\)=>/g, '$1=>');
}
