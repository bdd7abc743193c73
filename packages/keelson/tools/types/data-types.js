import { isAmbiguous } from './ambiguity.js';
import { api, ast } from './compiler-api.js';
import { isExcluded } from './exclusions.js';
import { keyPatternOf } from './index-keys.js';
import { disguisedMember, isPrivate, readOmission } from './omitted-members.js';
import { valuesOfField } from './returned-expressions.js';
import { builtInName, isLibrary, nameOf, typeArgumentsOf } from './type-names.js';

/** @import { Node } from 'typescript/ast' */
/** @import { Checker, Symbol as TypeSymbol, TupleTypeReference, Type } from 'typescript/sync' */
/** @import { DataField, DataType, TypeShape } from '../../src/reflection/contract.js' */

const { ElementFlags, SymbolFlags, TypeFlags } = api;

/** A generic type can expand for ever, and a library's object can reach thousands of others. */
const MAX_DEPTH = 40;
const MAX_TYPES = 3000;

const LISTS = /^(?:(?:Readonly)?(?:Array|Set)|Iterable)$/;
const NUMBER_LISTS = /^(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array$/;
const MAPS = /^(?:Readonly)?Map$/;
/** The members by which promises, iterators, streams and their kin give themselves away. */
const OF_NO_DATA = /^(?:__@(?:toStringTag|iterator|asyncIterator|match)@|arrayBuffer$)/;

/** @type {[number, 'any' | 'string' | 'number' | 'bigint' | 'boolean' | 'null'][]} */
const PRIMITIVES = [
  [TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive, 'any'],
  [TypeFlags.StringLike, 'string'],
  [TypeFlags.NumberLike, 'number'],
  [TypeFlags.BigIntLike, 'bigint'],
  [TypeFlags.Boolean, 'boolean'],
  [TypeFlags.Null | TypeFlags.VoidLike, 'null'],
];

/** @param {Type} type */
export const membersOf = (type) => (type.isUnionType() ? type.getTypes() : [type]);
/** @param {Type} type */
export const isAbsent = (type) => (type.flags & TypeFlags.VoidLike) !== 0;

/** Reads the types in one handler's reply as JSON carries them. */
export class DataTypes {
  /** @type {string | undefined} The first thing found that JSON cannot carry. */
  problem;
  /** How many open type parameters it has met. */
  openParameters = 0;
  /** @type {string | undefined} */
  #doubt;
  /** @type {{ members: DataType[], path: string[] }[]} */
  #unions = [];
  /** @type {Map<number, DataType>} */
  #known = new Map();
  #checker;

  /** @param {Checker} checker */
  constructor(checker) {
    this.#checker = checker;
  }

  /** The first reason why the fields that are meant cannot be told. Ask once all is read. */
  get doubt() {
    const union = this.#unions.find(({ members }) => isAmbiguous(members));
    return (
      this.#doubt ??
      (union &&
        `${placeOf(union.path)} has one member that lists its fields and one that takes any, and a value can be of both.\nIt then gets only the listed fields. Give each member a field that tells them apart, such as kind: 'user', or write an empty object as Record<string, never>`)
    );
  }

  /**
   * Notes types of which a value will have to choose.
   * @param {DataType[]} members
   * @param {string[]} [path]
   */
  checkUnion(members, path = []) {
    this.#unions.push({ members, path });
  }

  /**
   * @param {Type} type
   * @param {string[]} [path] The fields that lead to it.
   * @returns {DataType}
   */
  read(type, path = []) {
    const known = this.#known.get(type.id);
    if (known) return known;
    if (path.length > MAX_DEPTH || this.#known.size > MAX_TYPES)
      return this.#refuse(path.slice(0, 3), 'nests without end');

    // It is known before it is filled in, since it may contain itself.
    const result = /** @type {DataType} */ ({});
    this.#known.set(type.id, result);
    const shape = this.#shapeOf(type, path);
    const isNamed = shape.kind === 'object' || shape.kind === 'union';
    return Object.assign(result, shape, isNamed && nameOf(this.#checker, type));
  }

  /**
   * Some members of a union. With all that can be sent, it keeps its name.
   * @param {Type} union
   * @param {readonly Type[]} members
   * @param {string[]} [path]
   * @returns {DataType}
   */
  readSome(union, members, path = []) {
    if (members.length === membersOf(union).length) return this.read(union, path);
    const [only] = members;
    return only && members.length === 1 ? this.read(only, path) : this.#unionOf(members, path);
  }

  /**
   * The compiler infers `{}` for `find() ?? {}`, and only the two sides still say what they hold.
   * @param {Type} inferred
   * @param {() => readonly Node[]} sources The expressions that it is inferred from.
   * @param {string[]} [path]
   * @returns {DataType | undefined} nothing for any other type
   */
  readCollapsed(inferred, sources, path = []) {
    if (!isEmpty(inferred)) return undefined;
    const members = sources()
      .map((node) => this.#checker.getTypeAtLocation(node))
      .flatMap((type) => membersOf(this.#checker.getAwaitedType(type) ?? type))
      .filter((type) => !isAbsent(type));
    return members.every(isEmpty) ? undefined : this.#unionOf(members, path);
  }

  /**
   * @param {Type} type
   * @param {string[]} path
   * @returns {TypeShape}
   */
  #shapeOf(type, path) {
    if (type.isLiteralType() && typeof type.value !== 'bigint')
      return { kind: 'literal', value: type.value };
    if (type.isUnionType() && !(type.flags & TypeFlags.Boolean))
      return this.#unionOf(type.getTypes(), path);
    // A brand, as in `string & { __brand: 'Email' }`, is not there at run time.
    const parts = type.isIntersectionType() ? type.getTypes() : [type];
    const primitive = PRIMITIVES.find(([flags, kind]) =>
      parts.some((part) => part.flags & flags && (kind !== 'any' || part === type)),
    );
    if (primitive) return { kind: primitive[1] };

    if (type.flags & TypeFlags.Never) return { kind: 'union', members: [] };
    if (type.flags & TypeFlags.ESSymbolLike) return this.#refuse(path, 'is a symbol');
    // What a type parameter stands for is known only to its caller.
    if (parts.some((part) => part.flags & TypeFlags.Instantiable)) {
      this.openParameters++;
      return { kind: 'any' };
    }
    return this.#collectionOf(parts, path) ?? this.#objectOf(type, path);
  }

  /**
   * @param {readonly Type[]} types
   * @param {string[]} path
   * @returns {TypeShape}
   */
  #unionOf(types, path) {
    const isBoolean = types.filter((type) => type.isBooleanLiteralType()).length === 2;
    const members = types
      .filter((type) => !(isBoolean && type.isBooleanLiteralType()))
      .map((type) => this.read(type, path));
    this.checkUnion(
      types.filter((type) => !isEmptyLiteral(type)).map((type) => this.read(type, path)),
      path,
    );
    return { kind: 'union', members: isBoolean ? [...members, { kind: 'boolean' }] : members };
  }

  /**
   * @param {readonly Type[]} types A type, or the parts of an intersection, or what it extends.
   * @param {string[]} path
   * @returns {TypeShape | undefined}
   */
  #collectionOf(types, path) {
    for (const type of types) {
      if (type.isTupleType()) return this.#tupleOf(type, path);
      const name = builtInName(type) ?? '';
      if (name === 'Date') return { kind: 'date' };
      if (NUMBER_LISTS.test(name)) return { kind: 'list', item: { kind: 'number' } };
      const [first, second] = name ? typeArgumentsOf(this.#checker, type) : [];
      if (first && LISTS.test(name))
        return { kind: 'list', item: this.read(first, [...path, '*']) };
      if (first && second && MAPS.test(name)) return this.#mapOf(first, second, path);
    }
    return undefined;
  }

  /**
   * @param {TupleTypeReference} type
   * @param {string[]} path
   * @returns {TypeShape}
   */
  #tupleOf(type, path) {
    const { elementFlags } = type.getTarget();
    const items = typeArgumentsOf(this.#checker, type).map((item, position) =>
      this.read(item, [...path, String(position)]),
    );
    const variable = elementFlags.findIndex((flags) => flags & ElementFlags.Variable);
    const required = elementFlags.filter((flags) => flags & ElementFlags.Required).length;
    if (variable < 0) return { kind: 'tuple', items, required };
    const rest = /** @type {DataType} */ ({ kind: 'union', members: items.slice(variable) });
    return { kind: 'tuple', items: items.slice(0, variable), required, rest };
  }

  /**
   * @param {Type} key
   * @param {Type} value
   * @param {string[]} path
   * @returns {TypeShape}
   */
  #mapOf(key, value, path) {
    if (!this.#checker.isTypeAssignableTo(key, this.#checker.getStringType()))
      return this.#refuse(path, 'is a Map whose keys are not text');
    return { kind: 'object', fields: [], rest: this.read(value, [...path, '*']) };
  }

  /**
   * @param {Type} type
   * @param {string[]} path
   * @returns {TypeShape}
   */
  #objectOf(type, path) {
    const toJson = type.getProperties().find(({ name }) => name === 'toJSON');
    const members = toJson ? membersOf(this.#checker.getTypeOfSymbol(toJson)) : [];
    const [signature] = members.flatMap((member) => member.getCallSignatures());
    if (!toJson || !signature) return this.#fieldsOf(type, path);

    const converted = this.#resultOf(
      type,
      toJson,
      this.read(signature.getReturnType(), path),
      path,
    );
    // Under `Partial`, a value may have the method or not.
    return members.some(isAbsent)
      ? { kind: 'union', members: [converted, this.#fieldsOf(type, path)] }
      : converted;
  }

  /**
   * @param {Type} type
   * @param {TypeSymbol} toJson
   * @param {DataType} result
   * @param {string[]} path
   * @returns {TypeShape}
   */
  #resultOf(type, toJson, result, path) {
    const omission = readOmission(this.#checker, type);
    if (!omission) return { kind: 'toJSON', result };
    const { keeps, omitted } = omission;
    const disguised = disguisedMember(toJson, omitted);
    if (disguised)
      this.#doubt ??= `${placeOf(path)} leaves out "${disguised}", which its toJSON() may send in another place.\nDeclare the reply's fields in a type of their own`;
    if (result.kind !== 'object' || omitted.length === 0) return { kind: 'toJSON', result, keeps };

    const { rest, restKeys } = result;
    const fields = result.fields.filter(({ name }) => !omitted.includes(name));
    return { kind: 'toJSON', result: { kind: 'object', fields, rest, restKeys }, keeps };
  }

  /**
   * @param {Type} type
   * @param {string[]} path
   * @returns {TypeShape}
   */
  #fieldsOf(type, path) {
    const checker = this.#checker;
    const properties = type.getProperties();
    if (isCallable(type) || builtInName(type) === 'Function')
      return this.#refuse(path, 'is a function');
    if (properties.some(({ name, escapedName }) => OF_NO_DATA.test(escapedName || name))) {
      const inherited = this.#collectionOf(type.getBaseTypes() ?? [], path);
      if (inherited) return inherited;
      // A class of the application's own may be iterable and have fields all the same.
      if (/\.d\.[cm]?ts$/.test(type.getSymbol()?.declarations[0]?.path ?? ''))
        return this.#refuse(path, `is a ${checker.typeToString(type)}`);
    }

    const indexes = type
      .getIndexInfos()
      .filter(({ keyType }) => !(keyType.flags & TypeFlags.ESSymbolLike));
    const isOpen = properties.length === 0 && indexes.length === 0 && !type.isMappedType();
    if (builtInName(type) === 'Object' || (isOpen && !isClassInstance(type)))
      return { kind: 'any' };
    const fields = properties.filter((property) => isSent(checker, property));
    const types = checker.getTypeOfSymbol(fields);
    const rests = indexes.map(({ valueType }) => this.read(valueType, [...path, '*']));
    return {
      kind: 'object',
      fields: fields.flatMap((field, index) => this.#fieldOf(field, types[index], path) ?? []),
      rest: rests.length > 1 ? { kind: 'union', members: rests } : rests[0],
      restKeys: rests.length > 0 ? keyPatternOf(indexes.map(({ keyType }) => keyType)) : undefined,
    };
  }

  /**
   * @param {TypeSymbol} property
   * @param {Type | undefined} type
   * @param {string[]} path
   * @returns {DataField | undefined}
   */
  #fieldOf(property, type, path) {
    const present = type ? membersOf(type).filter((member) => !isAbsent(member)) : [];
    if (!type || present.length === 0 || type.flags & TypeFlags.Never) return undefined;
    const declaration = property.declarations[0];
    // An arrow function in a class is one of its methods.
    if (declaration?.kind === ast.SyntaxKind.PropertyDeclaration && isCallable(type))
      return undefined;

    const { name } = property;
    const mayBeAbsent = present.length < membersOf(type).length;
    const isAnything = (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) !== 0;
    return {
      name,
      type:
        this.readCollapsed(type, () => valuesOfField(this.#checker, property), [...path, name]) ??
        this.readSome(type, present, [...path, name]),
      isOptional: mayBeAbsent || isAnything || (property.flags & SymbolFlags.Optional) !== 0,
      isGetter:
        (declaration?.kind === ast.SyntaxKind.GetAccessor &&
          declaration.resolve()?.parent.kind !== ast.SyntaxKind.ObjectLiteralExpression) ||
        undefined,
      description: this.#checker.getDocumentationCommentOfSymbol(property) || undefined,
    };
  }

  /**
   * @param {string[]} path
   * @param {string} reason
   * @returns {DataType}
   */
  #refuse(path, reason) {
    this.problem ??= `${placeOf(path)} ${reason}`;
    return { kind: 'any' };
  }
}

/** @param {string[]} path */
function placeOf(path) {
  return path.length > 0 ? `"${path.join('.')}"` : 'it';
}

/**
 * The inferred type of `{}`, which is not meant to take anything.
 * @param {Type} type
 */
function isEmptyLiteral(type) {
  return isEmpty(type) && ((type.getSymbol()?.flags ?? 0) & SymbolFlags.ObjectLiteral) !== 0;
}

/** @param {Type} type */
function isEmpty(type) {
  return type.isObjectType() && type.getProperties().length + type.getIndexInfos().length === 0;
}

/** @param {Type} type */
function isCallable(type) {
  return (
    type.isObjectType() &&
    (type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0)
  );
}

/** @param {Type} type */
function isClassInstance(type) {
  return ((type.getSymbol()?.flags ?? 0) & SymbolFlags.Class) !== 0;
}

/**
 * Methods, and members that are private, keyed by a symbol or excluded, are no part of a reply.
 * @param {Checker} checker
 * @param {TypeSymbol} property
 */
function isSent(checker, property) {
  const { MethodDeclaration, MethodSignature, PropertySignature } = ast.SyntaxKind;
  const declaration = property.declarations[0];
  if (/^__[@#]/.test(property.escapedName)) return false;
  // Every Error has these two, and nobody who returns one means to send them.
  if (['stack', 'cause'].includes(property.name) && isLibrary(declaration?.path ?? ''))
    return false;
  if (!declaration || declaration.kind === PropertySignature) return true;
  if ([MethodDeclaration, MethodSignature].includes(declaration.kind)) return false;
  return !isPrivate(property) && !isExcluded(checker, property);
}
