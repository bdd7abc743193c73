import { createHash } from 'node:crypto';
import { relative } from 'node:path';
import { ROOT } from '../project/project-root.js';
import { api } from './compiler-api.js';

/** @import { Checker, Type } from 'typescript/sync' */

const { Class, Interface, TypeAlias, Enum } = api.SymbolFlags;

/**
 * What a document can call a type. There is nothing for `{ id: number }` or `Omit<User, 'id'>`.
 * @param {Checker} checker
 * @param {Type} type
 * @returns {{ name: string, id: string, description?: string } | undefined}
 */
export function nameOf(checker, type) {
  if (type.isIntrinsicType()) return { name: capitalized(type.intrinsicName), id: '' };
  const alias = type.getAliasSymbol();
  const symbol = alias ?? type.getSymbol();
  const declaration = symbol?.declarations[0];
  if (!symbol || !declaration || !(symbol.flags & (Class | Interface | TypeAlias | Enum)))
    return undefined;
  if (isBuiltIn(type) || symbol.name.startsWith('__')) return undefined;

  const parts = (alias ? type.getAliasTypeArguments() : typeArgumentsOf(checker, type)).map(
    (argument) => nameOf(checker, argument),
  );
  if (parts.includes(undefined)) return undefined;
  const place = [relative(ROOT, declaration.path), declaration.index];
  return {
    name: symbol.name + (parts.length ? `Of${parts.map((part) => part?.name).join('And')}` : ''),
    id: createHash('sha256')
      .update(JSON.stringify([place, parts]))
      .digest('hex')
      .slice(0, 12),
    description: checker.getDocumentationCommentOfSymbol(symbol) || undefined,
  };
}

/**
 * The name of a type that JavaScript or TypeScript itself brings, such as `Date` or `Omit`.
 * @param {Type} type
 */
export function builtInName(type) {
  const symbol = type.getSymbol();
  return symbol?.declarations.some(({ path }) => isLibrary(path)) ? symbol.name : undefined;
}

/**
 * @param {Checker} checker
 * @param {Type} type
 */
export function typeArgumentsOf(checker, type) {
  if (!type.isTypeReference()) return [];
  // A class's own `this` type may follow them.
  return checker
    .getTypeArguments(type)
    .filter((argument) => !(argument.isTypeParameter() && argument.isThisType));
}

/** @param {Type} type */
function isBuiltIn(type) {
  const alias = type.getAliasSymbol();
  return alias ? isLibrary(alias.declarations[0]?.path ?? '') : builtInName(type) !== undefined;
}

/** @param {string} path */
export function isLibrary(path) {
  return /\/lib\.[\w.]+\.d\.ts$/.test(path);
}

/** @param {string} word */
function capitalized(word) {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
