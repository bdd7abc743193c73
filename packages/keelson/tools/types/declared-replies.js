import { isDeepStrictEqual } from 'node:util';
import { overlaps } from './ambiguity.js';
import { api, ast, isFromKernel, symbolBehind } from './compiler-api.js';
import { DataTypes, isAbsent, membersOf } from './data-types.js';
import { returnedExpressions, sourcesOf } from './returned-expressions.js';
import { builtInName, typeArgumentsOf } from './type-names.js';

/** @import { Node } from 'typescript/ast' */
/** @import { Checker, Signature, Type } from 'typescript/sync' */
/** @import { Contract, DataType, DeclaredReply } from '../../src/reflection/contract.js' */

const { TypeFlags } = api;

/** @type {DeclaredReply} */
const PLAIN_REPLY = { format: 'unknown', isReply: true };
const OF_OVERLOADS =
  'its overloads return different fields, and a request does not say which of them is meant.\nA value gets the fields of each that it fits. Give each route a method with one signature';
const OF_TYPE_PARAMETER =
  'it has no written return type, and json() gets a value whose type is a type parameter.\nThat value is sent whole. Give the function that calls json() a return type, as in Reply<Item, 201>';
const BYTES = /^(?:\w+\d+\w*Array|(?:Shared)?ArrayBuffer|DataView)$/;

/**
 * The answers that a handler's return type allows.
 * @param {Checker} checker
 * @param {readonly Signature[]} signatures Several for a function with overloads.
 * @returns {Pick<Contract, 'replies' | 'problem' | 'doubt'>}
 */
export function readReplies(checker, signatures) {
  const data = new DataTypes(checker);
  /** @type {string | undefined} */
  let doubt;

  const bySignature = signatures.map(repliesOfSignature);
  const replies = bySignature.flat();
  for (const [first, second] of rivalsAmong(replies)) {
    data.checkUnion([first.body, second.body]);
    const isAcrossOverloads = !bySignature.some(
      (own) => own.includes(first) && own.includes(second),
    );
    if (
      isAcrossOverloads &&
      !isDeepStrictEqual(first.body, second.body) &&
      overlaps(first.body, second.body)
    )
      doubt ??= OF_OVERLOADS;
  }
  return { replies, problem: data.problem, doubt: doubt ?? data.doubt };

  /**
   * @param {Signature} signature
   * @returns {DeclaredReply[]}
   */
  function repliesOfSignature(signature) {
    const declared = signature.getReturnType();
    const returned = () => returnedExpressions(checker, signature.declaration?.resolve());
    const written = repliesOf(checker.getAwaitedType(declared) ?? declared, returned);
    if (!written.includes(PLAIN_REPLY)) return written;

    const inferred = returned();
    if (inferred.length === 0) return written;
    const { openParameters } = data;
    const fromCalls = inferred.flatMap(repliesOfExpression).filter(({ isReply }) => isReply);
    if (data.openParameters > openParameters) doubt ??= OF_TYPE_PARAMETER;
    return [...written.filter(({ isReply }) => !isReply), ...fromCalls];
  }

  /**
   * @param {Type} type
   * @param {() => Node[]} sources
   * @returns {DeclaredReply[]}
   */
  function repliesOf(type, sources = () => []) {
    const members = membersOf(type).filter((member) => !isLeftOut(member));
    const special = members.map(specialReplies);
    const values = members.filter((_, position) => !special[position]);
    const [only] = values.length === 1 ? values : [];
    const collapsed = only && data.readCollapsed(only, () => sources().filter(isValue));
    /** @type {DeclaredReply[]} */
    const json =
      values.length > 0
        ? [{ format: 'json', isReply: false, body: collapsed ?? data.readSome(type, values) }]
        : [];
    return [...json, ...special.flatMap((replies) => replies ?? [])];
  }

  /** @param {Node} expression */
  function isValue(expression) {
    return membersOf(checker.getTypeAtLocation(expression)).some((type) => !specialReplies(type));
  }

  /**
   * @param {Type} type
   * @returns {DeclaredReply[] | undefined} nothing for what is sent as JSON
   */
  function specialReplies(type) {
    if (isAbsent(type)) return [{ format: 'empty', isReply: false }];
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown))
      return [{ format: 'unknown', isReply: false }];
    if (checker.isTypeAssignableTo(type, checker.getStringType()))
      return [{ format: 'text', isReply: false }];
    if (!type.isObjectType() && !type.isIntersectionType()) return undefined;

    const symbol = type.getSymbol();
    const [body, status] = typeArgumentsOf(checker, type);
    if (body && isFromKernel(symbol, 'replies/events'))
      return [{ format: 'events', isReply: true, body: data.read(body) }];
    if (body && isFromKernel(symbol, 'replies/reply'))
      return body.flags & (TypeFlags.Any | TypeFlags.Unknown) && statusesOf(status).length === 0
        ? [PLAIN_REPLY]
        : typedReplies(body, statusesOf(status));

    const members = type.getProperties();
    /** @param {string} name */
    const has = (name) =>
      members.some((member) => member.name === name && member.flags & api.SymbolFlags.Method) ||
      members.some((member) => member.name === name && isFromLibrary(member));
    if (members.some((member) => isFromKernel(member, 'replies/reply'))) return [PLAIN_REPLY];
    // Express's response, the web's Response, FormData and URLSearchParams.
    if (has('writeHead') || has('formData') || (has('append') && has('getAll')))
      return [{ format: 'unknown', isReply: false }];
    const isBytes =
      ['pipe', 'getReader', 'arrayBuffer', 'readUInt8'].some(has) ||
      BYTES.test(builtInName(type) ?? '') ||
      members.some(({ escapedName }) => escapedName.startsWith('__@asyncIterator'));
    return isBytes ? [{ format: 'bytes', isReply: false }] : undefined;
  }

  /**
   * @param {Type} body
   * @param {number[]} statuses
   * @param {DataType} [collapsed] What the body's expression says in place of its type.
   * @returns {DeclaredReply[]}
   */
  function typedReplies(body, statuses, collapsed) {
    const isEmpty = isAbsent(body) || (body.flags & TypeFlags.Never) !== 0;
    return (statuses.length > 0 ? statuses : [undefined]).map((status) =>
      isEmpty || status === 204
        ? { format: 'empty', isReply: true, status }
        : { format: 'json', isReply: true, status, body: collapsed ?? data.read(body) },
    );
  }

  /**
   * @param {Node} expression
   * @returns {readonly DeclaredReply[]}
   */
  function repliesOfExpression(expression) {
    const type = checker.getTypeAtLocation(expression);
    const replies = repliesOf(checker.getAwaitedType(type) ?? type);
    if (!ast.isCallExpression(expression) || !replies.includes(PLAIN_REPLY)) return replies;

    const called = symbolBehind(checker, expression.expression);
    const [first, second] = [...expression.arguments].map((node) =>
      checker.getTypeAtLocation(node),
    );
    if (!isFromKernel(called, 'replies/reply')) return replies;
    if (called?.name === 'noContent' && !first)
      return [{ format: 'empty', isReply: true, status: 204 }];
    if (called?.name !== 'json' || !first) return replies;
    const given = [...expression.arguments].slice(0, 1);
    const collapsed = data.readCollapsed(first, () =>
      given.flatMap((node) => sourcesOf(checker, node)),
    );
    return typedReplies(first, statusesOf(statusIn(expression.arguments[1], second)), collapsed);
  }

  /**
   * @param {Node | undefined} options
   * @param {Type | undefined} type
   */
  function statusIn(options, type) {
    // The type of the whole object has already widened 201 to `number`.
    const entries = options && ast.isObjectLiteralExpression(options) ? options.properties : [];
    const written = [...entries]
      .filter((entry) => ast.isPropertyAssignment(entry))
      .find(({ name }) => name.getText() === 'status');
    if (written) return checker.getTypeAtLocation(written.initializer);
    return type && checker.getTypeOfPropertyOfType(type, 'status');
  }
}

/**
 * The pairs of replies between which only the value itself can decide.
 * @param {readonly DeclaredReply[]} replies
 */
function rivalsAmong(replies) {
  const typed = /** @type {(DeclaredReply & { body: DataType })[]} */ (
    replies.filter(({ body }) => body)
  );
  return typed.flatMap((first, position) =>
    typed
      .slice(position + 1)
      .filter(({ format, isReply }) => format === first.format && isReply === first.isReply)
      .filter(({ status }) => !status || !first.status || status === first.status)
      .map((second) => /** @type {const} */ ([first, second])),
  );
}

/** @param {import('typescript/sync').Symbol} symbol */
function isFromLibrary(symbol) {
  return symbol.declarations[0]?.path.includes('/node_modules/') ?? false;
}

/**
 * `never`, and what `pass()` gives, which an inferred type widens to `symbol`.
 * @param {Type} type
 */
function isLeftOut(type) {
  return (type.flags & (TypeFlags.Never | TypeFlags.ESSymbolLike)) !== 0;
}

/** @param {Type | undefined} type */
function statusesOf(type) {
  const members = type ? membersOf(type) : [];
  return members.flatMap((member) => (member.isNumberLiteralType() ? member.value : []));
}
