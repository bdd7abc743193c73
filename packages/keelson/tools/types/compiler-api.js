// The compiler's API, from the project's own TypeScript. It has changed between minor versions.

import { createRequire } from 'node:module';
import { needTool } from '../project/dev-tools.js';

/** @import { Node } from 'typescript/ast' */
/** @import { Symbol as TypeSymbol } from 'typescript/sync' */

const require = createRequire(needTool('typescript', 'package.json'));

/** @type {typeof import('typescript/sync')} */
export const api = require('typescript/sync');
/** @type {typeof import('typescript/ast')} */
export const ast = require('typescript/ast');

/**
 * Calls `visit` for each node inside `root`. It returns false to leave out what a node holds.
 * @param {Node} root
 * @param {(node: Node) => boolean | void} visit
 */
export function walk(root, visit) {
  root.forEachChild((child) => {
    if (visit(child) !== false) walk(child, visit);
  });
}

/**
 * Whether the kernel declares a symbol, in this one of its files.
 * @param {TypeSymbol | undefined} symbol
 * @param {string} file
 */
export function isFromKernel(symbol, file) {
  return symbol?.declarations[0]?.path.endsWith(`/dist/${file}.d.ts`) ?? false;
}

/**
 * @param {Node} node
 * @returns {import('typescript/ast').Decorator[]}
 */
export function decoratorsOf(node) {
  const { modifiers = [] } = /** @type {{ modifiers?: readonly Node[] }} */ (node);
  return [...modifiers].filter((modifier) => ast.isDecorator(modifier));
}

/**
 * A class's members of one name.
 * @param {Node} node
 * @param {string} name
 */
export function methodsNamed(node, name) {
  return (ast.isClassLikeDeclaration(node) ? [...node.members] : [])
    .filter((member) => ast.isMethodDeclaration(member))
    .filter((method) => method.name.getText() === name);
}

/**
 * The symbol that an expression names, behind any import.
 * @param {import('typescript/sync').Checker} checker
 * @param {Node} node
 */
export function symbolBehind(checker, node) {
  const symbol = checker.getSymbolAtLocation(node);
  return symbol && symbol.flags & api.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}
