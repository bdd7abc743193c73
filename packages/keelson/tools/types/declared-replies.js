import { api, ast, isFromKernel, symbolBehind, walk } from './compiler-api.js';
import { DataTypes, isAbsent, membersOf } from './data-types.js';
import { builtInName, typeArgumentsOf } from './type-names.js';

/** @import { Node } from 'typescript/ast' */
/** @import { Checker, Signature, Type } from 'typescript/sync' */
/** @import { Contract, DeclaredReply } from '../../src/reflection/contract.js' */

const { TypeFlags } = api;

/** @type {DeclaredReply} */
const PLAIN_REPLY = { format: 'unknown', isReply: true };
const BYTES = /^(?:\w+\d+\w*Array|(?:Shared)?ArrayBuffer|DataView)$/;

/**
 * The answers that a handler's return type allows.
 * @param {Checker} checker
 * @param {Signature} signature
 * @returns {Pick<Contract, 'replies' | 'problem'>}
 */
export function readReplies(checker, signature) {
  const data = new DataTypes(checker);
  const declared = signature.getReturnType();
  const returned = checker.getAwaitedType(declared) ?? declared;

  const replies = repliesOf(returned);
  if (!replies.includes(PLAIN_REPLY)) return { replies, problem: data.problem };

  // Where no type is written, `json(value)` is a plain Reply, and its arguments say more.
  const inferred = returnedExpressions(signature.declaration?.resolve());
  const fromCalls = inferred.flatMap(repliesOfExpression).filter(({ isReply }) => isReply);
  return {
    replies:
      inferred.length > 0 ? [...replies.filter(({ isReply }) => !isReply), ...fromCalls] : replies,
    problem: data.problem,
  };

  /**
   * @param {Type} type
   * @returns {DeclaredReply[]}
   */
  function repliesOf(type) {
    const members = membersOf(type).filter((member) => !isLeftOut(member));
    const special = members.map(specialReplies);
    const values = members.filter((_, position) => !special[position]);
    /** @type {DeclaredReply[]} */
    const json =
      values.length > 0
        ? [{ format: 'json', isReply: false, body: data.readSome(type, values) }]
        : [];
    return [...json, ...special.flatMap((replies) => replies ?? [])];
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
   * @returns {DeclaredReply[]}
   */
  function typedReplies(body, statuses) {
    const isEmpty = isAbsent(body) || (body.flags & TypeFlags.Never) !== 0;
    return (statuses.length > 0 ? statuses : [undefined]).map((status) =>
      isEmpty || status === 204
        ? { format: 'empty', isReply: true, status }
        : { format: 'json', isReply: true, status, body: data.read(body) },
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
    return typedReplies(first, statusesOf(statusIn(expression.arguments[1], second)));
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

/**
 * What a function without a written return type returns.
 * @param {Node | undefined} declaration
 * @returns {Node[]}
 */
function returnedExpressions(declaration) {
  const { type, body } = /** @type {{ type?: Node, body?: Node }} */ (declaration ?? {});
  if (type || !body) return [];
  if (!ast.isBlock(body)) return branchesOf(body);
  /** @type {Node[]} */
  const expressions = [];
  walk(body, (node) => {
    if (ast.isReturnStatement(node) && node.expression)
      expressions.push(...branchesOf(node.expression));
    return !ast.isFunctionLikeDeclaration(node);
  });
  return expressions;
}

/**
 * @param {Node} node
 * @returns {Node[]}
 */
function branchesOf(node) {
  if (ast.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(branchesOf);
  return ast.isParenthesizedExpression(node) ? branchesOf(node.expression) : [node];
}
