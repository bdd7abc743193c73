import { api } from './compiler-api.js';

/** @import { Type } from 'typescript/sync' */

const { TypeFlags } = api;
const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e[+-]\d+)?`;

/**
 * The keys that some index signatures take, as a regular expression. Undefined for all keys.
 * @param {readonly Type[]} keyTypes
 */
export function keyPatternOf(keyTypes) {
  const patterns = keyTypes.map(patternOf);
  return patterns.includes('.*') ? undefined : patterns.join('|');
}

/**
 * @param {Type} type
 * @returns {string}
 */
function patternOf(type) {
  const parts = type.isIntersectionType() ? type.getTypes() : [type];
  if (parts.some(({ flags }) => flags & (TypeFlags.NumberLike | TypeFlags.BigIntLike)))
    return NUMBER;
  if (!type.isTemplateLiteralType()) return '.*';
  const holes = type.getTypes().map(patternOf);
  return type.texts
    .map((text, index) => text.replace(/[^\w\s]/g, '\\$&') + (holes[index] ?? ''))
    .join('');
}
