// `Omit<Account, 'hash'>` keeps the class's toJSON(), which knows nothing of the omission.

import { api, ast, walk } from './compiler-api.js';

/** @import { Node } from 'typescript/ast' */
/** @import { Checker, Symbol as TypeSymbol, Type } from 'typescript/sync' */

/**
 * The members that a mapped type has kept of its class, and those that it has left out. Undefined
 * for a type that is not made from another.
 * @param {Checker} checker
 * @param {Type} type
 */
export function readOmission(checker, type) {
  if (!isMapped(type)) return undefined;
  const properties = type.getProperties();
  const owners = new Set(properties.flatMap((property) => ownerOf(property) ?? []));
  const original = [...owners].flatMap((owner) =>
    checker.getDeclaredTypeOfSymbol(checker.getSymbolOfDeclaration(owner)).getProperties(),
  );
  // A mapped type loses private members without anyone asking for that.
  const keeps = [...properties, ...original.filter(isPrivate)].map(({ name }) => name);
  const omitted = original.map(({ name }) => name).filter((name) => !keeps.includes(name));
  return { keeps, omitted };
}

/**
 * An omitted member that toJSON() may send under another name, or further down.
 * @param {TypeSymbol} toJson
 * @param {readonly string[]} omitted
 */
export function disguisedMember(toJson, omitted) {
  const method = toJson.declarations[0]?.resolve();
  /** @type {string | undefined} */
  let found;
  if (!method || omitted.length === 0) return found;
  walk(method, (node) => {
    if (node.kind !== ast.SyntaxKind.ThisKeyword) return;
    const { parent } = node;
    const fields = fieldsAround(node, method);
    if (!ast.isPropertyAccessExpression(parent)) {
      if (fields.length > 0) found ??= omitted[0];
    } else if (omitted.includes(parent.name.text) && fields.join('.') !== parent.name.text) {
      found ??= parent.name.text;
    }
  });
  return found;
}

/**
 * @param {Node} node
 * @param {Node} method
 */
function fieldsAround(node, method) {
  const names = [];
  for (let outer = node; outer !== method; outer = outer.parent)
    if (ast.isPropertyAssignment(outer)) names.unshift(outer.name.getText());
  return names;
}

/**
 * @param {Type} type
 * @returns {boolean}
 */
function isMapped(type) {
  if (type.isIntersectionType()) return type.getTypes().some(isMapped);
  if (type.isMappedType()) return true;
  const isInterface = (type.getSymbol()?.flags ?? 0) & api.SymbolFlags.Interface;
  const declared = type.isTypeReference() ? type.getTarget() : type;
  return Boolean(isInterface) && (declared.getBaseTypes() ?? []).some(isMapped);
}

/** @param {TypeSymbol} property */
function ownerOf(property) {
  const member = property.declarations[0]?.resolve();
  const owner = member?.kind === ast.SyntaxKind.Parameter ? member.parent.parent : member?.parent;
  return owner && (ast.isClassLikeDeclaration(owner) || ast.isInterfaceDeclaration(owner))
    ? owner
    : undefined;
}

/** @param {TypeSymbol} property */
export function isPrivate(property) {
  const { modifierFlags = 0 } = /** @type {{ modifierFlags?: number }} */ (
    property.declarations[0]?.resolve() ?? {}
  );
  return (modifierFlags & api.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
}
