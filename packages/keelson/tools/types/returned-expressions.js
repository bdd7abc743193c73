// Where no return type is written, `json(value)` is a plain Reply, and only its call says more.
// Likewise `user ?? {}` is an empty object.

import { ast, symbolBehind, walk } from './compiler-api.js';

/** @import { Node } from 'typescript/ast' */
/** @import { Checker } from 'typescript/sync' */

const CHOICES = ['??', '||', '&&'];

/**
 * The expressions that a function without a written return type may return. It follows branches,
 * variables, `then` and the project's own functions, as far as none of them has a written type.
 * @param {Checker} checker
 * @param {Node | undefined} declaration
 * @param {Set<Node>} seen
 * @returns {Node[]}
 */
export function returnedExpressions(checker, declaration, seen = new Set()) {
  if (!declaration || !isInferred(declaration) || seen.has(declaration)) return [];
  seen.add(declaration);
  const { body } = /** @type {Node & { body: Node }} */ (declaration);
  const returned = ast.isBlock(body) ? [] : [body];
  if (ast.isBlock(body))
    walk(body, (node) => {
      if (ast.isReturnStatement(node) && node.expression) returned.push(node.expression);
      return !ast.isFunctionLikeDeclaration(node);
    });
  return returned.flatMap((node) => sourcesOf(checker, node, seen));
}

/**
 * The expressions that a field of an object literal may hold.
 * @param {Checker} checker
 * @param {import('typescript/sync').Symbol} field
 */
export function valuesOfField(checker, field) {
  const node = field.declarations[0]?.resolve();
  if (node && ast.isPropertyAssignment(node)) return sourcesOf(checker, node.initializer);
  if (!node || !ast.isShorthandPropertyAssignment(node)) return [];
  const variable = checker.getShorthandAssignmentValueSymbol(node)?.valueDeclaration?.resolve();
  const values = variable && ast.isVariableDeclaration(variable) ? valuesOf(variable) : [];
  return values.flatMap((value) => sourcesOf(checker, value));
}

/**
 * @param {Checker} checker
 * @param {Node} node
 * @param {Set<Node>} seen
 * @returns {Node[]}
 */
export function sourcesOf(checker, node, seen = new Set()) {
  /** @param {readonly Node[]} nodes */
  const follow = (nodes) => nodes.flatMap((each) => sourcesOf(checker, each, seen));
  if (ast.isConditionalExpression(node)) return follow([node.whenTrue, node.whenFalse]);
  if (ast.isBinaryExpression(node) && CHOICES.includes(node.operatorToken.getText()))
    return follow([node.left, node.right]);
  if (
    ast.isParenthesizedExpression(node) ||
    ast.isAwaitExpression(node) ||
    ast.isNonNullExpression(node) ||
    ast.isSatisfiesExpression(node)
  )
    return follow([node.expression]);

  if (ast.isIdentifier(node)) {
    const variable = symbolBehind(checker, node)?.valueDeclaration?.resolve();
    if (!variable || !ast.isVariableDeclaration(variable) || variable.type) return [node];
    if (seen.has(variable)) return [];
    seen.add(variable);
    const values = valuesOf(variable);
    return values.length > 0 ? follow(values) : [node];
  }
  if (!ast.isCallExpression(node)) return [node];

  const { expression: callee } = node;
  const link = ast.isPropertyAccessExpression(callee) ? callee : undefined;
  const isChain = link && ['then', 'catch'].includes(link.name.text);
  const functions = isChain ? [...node.arguments] : [callee];
  const declarations = functions.map((each) =>
    checker.getTypeAtLocation(each).getCallSignatures()[0]?.declaration?.resolve(),
  );
  if (!declarations.every((declaration) => declaration && isInferred(declaration))) return [node];
  return [
    ...(isChain && link.name.text === 'catch' ? follow([link.expression]) : []),
    ...declarations.flatMap((declaration) => returnedExpressions(checker, declaration, seen)),
  ];
}

/**
 * What a variable is initialised with and assigned.
 * @param {import('typescript/ast').VariableDeclaration} variable
 */
function valuesOf(variable) {
  /** @type {Node[]} */
  const values = variable.initializer ? [variable.initializer] : [];
  walk(variable.parent.parent.parent, (node) => {
    const isAssignment =
      ast.isBinaryExpression(node) && /^(?:\?\?|\|\|)?=$/.test(node.operatorToken.getText());
    if (isAssignment && node.left.getText() === variable.name.getText()) values.push(node.right);
  });
  return values;
}

/** @param {Node} declaration */
function isInferred(declaration) {
  const { type, body } = /** @type {{ type?: Node, body?: Node }} */ (declaration);
  return !type && body !== undefined;
}
