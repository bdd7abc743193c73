import { api, ast, decoratorsOf } from './compiler-api.js';
import { DataTypes, isAbsent, membersOf } from './data-types.js';
import { readReplies } from './declared-replies.js';
import { builtInName, typeArgumentsOf } from './type-names.js';

/** @import { ClassLikeDeclaration, Node } from 'typescript/ast' */
/** @import { Checker, Signature, Symbol as TypeSymbol, Type } from 'typescript/sync' */
/** @import { Contract, DeclaredField, DeclaredParameter, TypeNote } from '../../src/reflection/contract.js' */

const { ModifierFlags, SymbolFlags, TypeFlags } = api;

/** @type {[number, DeclaredParameter['scalar']][]} */
const SCALARS = [
  [TypeFlags.StringLike, 'string'],
  [TypeFlags.NumberLike, 'number'],
  [TypeFlags.BooleanLike, 'boolean'],
  [TypeFlags.BigIntLike, 'bigint'],
];

/**
 * @param {Checker} checker
 * @param {Node} node
 * @returns {TypeNote}
 */
export function readFunctionNote(checker, node) {
  const named = ast.isVariableDeclaration(node.parent) ? node.parent : node;
  const { name } = /** @type {{ name?: Node }} */ (named);
  const symbol = name && checker.getSymbolAtLocation(name);
  // A variable's own type, as in `const show: () => UserJson = () => user`, is the one declared.
  const signatures = symbol ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  const own = checker.getSignatureFromDeclaration(node);
  const hasOwnType = Boolean(/** @type {{ type?: Node }} */ (node).type);
  const isDeclaredOutside =
    signatures.length > 1 || !hasOwnType || signatures.some((each) => saysSomething(checker, each));
  const declared = signatures.length > 0 && isDeclaredOutside ? signatures : [own];
  return { contracts: { '': readContract(checker, own, symbol, declared) } };
}

/**
 * Whether a signature's return type has fields, as that of a general type of handlers has not.
 * @param {Checker} checker
 * @param {Signature} signature
 */
export function saysSomething(checker, signature) {
  const { replies } = readReplies(checker, [signature]);
  return (
    replies.some(({ body }) => body) &&
    replies.every(({ format, body }) => format !== 'unknown' && body?.kind !== 'any')
  );
}

/**
 * @param {Checker} checker
 * @param {ClassLikeDeclaration} node
 * @param {(method: string) => boolean} isWanted
 * @param {boolean} isResponse
 * @returns {TypeNote}
 */
export function readClassNote(checker, node, isWanted, isResponse) {
  const symbol = checker.getSymbolOfDeclaration(node);
  const sides = {
    '': checker.getDeclaredTypeOfSymbol(symbol),
    'static ': checker.getTypeOfSymbol(symbol),
  };
  const contracts = Object.entries(sides).flatMap(([prefix, side]) =>
    side
      .getProperties()
      .filter(
        ({ flags, escapedName }) => flags & SymbolFlags.Method && !/^__[@#]/.test(escapedName),
      )
      .filter(({ name }) => isWanted(name))
      .flatMap((method) => {
        const signatures = checker.getTypeOfSymbol(method).getCallSignatures();
        // Of a method with overloads, the implementation has the parameters, and they have the return types.
        const last = method.declarations.length > 1 && method.declarations.at(-1)?.resolve();
        const signature = last ? checker.getSignatureFromDeclaration(last) : signatures[0];
        return signature
          ? [[prefix + method.name, readContract(checker, signature, method, signatures)]]
          : [];
      }),
  );
  const fields = [...node.members]
    .filter((member) => ast.isPropertyDeclaration(member) && decoratorsOf(member).length > 0)
    .map((member) => checker.getSymbolOfDeclaration(member))
    .map((field) => [field.name, readField(checker, field)]);
  return {
    contracts: Object.fromEntries(contracts),
    fields: Object.fromEntries(fields),
    instance: isResponse ? new DataTypes(checker).read(sides['']) : undefined,
    isAbstract: (node.modifierFlags & ModifierFlags.Abstract) !== 0 || undefined,
  };
}

/**
 * @param {Checker} checker
 * @param {Signature} signature
 * @param {TypeSymbol | undefined} symbol
 * @param {readonly Signature[]} returning
 * @returns {Contract}
 */
function readContract(checker, signature, symbol, returning) {
  const types = checker.getTypeOfSymbol(signature.getParameters());
  return {
    description: (symbol && checker.getDocumentationCommentOfSymbol(symbol)) || undefined,
    parameters: types.map((type) => readParameter(checker, type)),
    ...readReplies(checker, returning),
  };
}

/**
 * @param {Checker} checker
 * @param {Type} type
 * @returns {DeclaredParameter}
 */
function readParameter(checker, type) {
  const all = membersOf(type);
  const members = all.filter(isPresent);
  const values = members.flatMap((member) =>
    member.isStringLiteralType() || member.isNumberLiteralType() ? member.value : [],
  );
  const [, scalar] =
    SCALARS.find(
      ([flags]) => members.length > 0 && members.every((member) => flagsOf(member) & flags),
    ) ?? [];
  return {
    scalar,
    values: scalar && values.length === members.length ? values : undefined,
    shape: !scalar && members.some(hasFields) ? checker.typeToString(type) : undefined,
    isOptional: all.some(isAbsent),
    isNullable: all.some(({ flags }) => flags & TypeFlags.Null),
  };
}

/**
 * @param {Checker} checker
 * @param {TypeSymbol} field
 * @returns {DeclaredField}
 */
function readField(checker, field) {
  const type = checker.getTypeOfSymbol(field);
  return {
    description: checker.getDocumentationCommentOfSymbol(field) || undefined,
    depth: depthOf(checker, type, 0),
    isCollection:
      membersOf(type).some((member) =>
        /^(?:Readonly)?(?:Map|Set)$/.test(builtInName(member) ?? ''),
      ) || undefined,
  };
}

/**
 * @param {Checker} checker
 * @param {Type} type
 * @param {number} reached
 * @returns {number | undefined}
 */
function depthOf(checker, type, reached) {
  const depths = membersOf(type)
    .filter(isPresent)
    .map((member) => {
      if (member.flags & (TypeFlags.Any | TypeFlags.Unknown) || reached > 8) return undefined;
      if (!checker.isArrayType(member) && !member.isTupleType()) return reached;
      const [item] = typeArgumentsOf(checker, member);
      return item && depthOf(checker, item, reached + 1);
    });
  return new Set(depths).size === 1 ? depths[0] : undefined;
}

/** @param {Type} type */
function isPresent(type) {
  return !isAbsent(type) && !(type.flags & TypeFlags.Null);
}

/**
 * With those of a brand's base.
 * @param {Type} type
 */
function flagsOf(type) {
  const parts = type.isIntersectionType() ? type.getTypes() : [type];
  return parts.reduce((flags, part) => flags | part.flags, 0);
}

/** @param {Type} type */
function hasFields(type) {
  if (type.isIntersectionType()) return true;
  // Asking for the members of a class such as Request would cost more than all else.
  if (type.isClassOrInterface()) return type.getSymbol()?.name !== 'Dto';
  return type.isObjectType() && (type.isTypeReference() || type.getProperties().length > 0);
}
