import { createHash } from 'node:crypto';
import type { Migration } from './migration.js';

const STRING_OR_COMMENT = /(["'`])((?:\\.|(?!\1)[^\\])*)\1|\/\/[^\n]*|\/\*.*?\*\//gs;

/** Whether `up` holds nothing yet but comments, the generator's "Draft" among them. */
export function isDraft(migration: Migration): boolean {
  const code = methodOf(migration, 'up');
  return code.includes('// Draft:') && essenceOf(code).endsWith('){}');
}

/** It changes with the migration's code, but not with its comments, its formatting or its `down`. */
export function checksumOf(migration: Migration): string {
  const members = String(migration.constructor).replace(/^[^{]*/, '');
  const code = methodOf(migration, 'up') + members.replace(methodOf(migration, 'down'), '');
  return createHash('sha256').update(essenceOf(code)).digest('hex').slice(0, 16);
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
