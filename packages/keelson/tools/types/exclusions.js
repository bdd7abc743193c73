// Which fields class-transformer's decorators keep out of a reply, as the sources show it. The
// kernel decides the same at run time, in replies/excluded-fields.ts.

import { ast, decoratorsOf, symbolBehind } from './compiler-api.js';

/** @import { Node } from 'typescript/ast' */
/** @import { Checker, Symbol as TypeSymbol } from 'typescript/sync' */

/**
 * @param {Checker} checker
 * @param {TypeSymbol} property
 */
export function isExcluded(checker, property) {
  const handle = property.declarations[0];
  const { PropertyDeclaration, GetAccessor, Parameter } = ast.SyntaxKind;
  if (!handle || ![PropertyDeclaration, GetAccessor, Parameter].includes(handle.kind)) return false;
  const member = handle.resolve();
  if (!member) return false;

  const owner = handle.kind === Parameter ? member.parent.parent : member.parent;
  const [onMember, onClass] = [member, owner].map((node) => usesOf(checker, node));
  const exposure = onMember?.get('Expose');
  if (onMember?.has('Exclude') || exposure?.has('groups')) return true;
  return !exposure && Boolean(onClass?.has('Exclude') && !onClass.has('Expose'));
}

/**
 * The decorators of class-transformer that apply on the way out, each with the options that it sets.
 * @param {Checker} checker
 * @param {Node} node
 */
function usesOf(checker, node) {
  /** @type {Map<string, Set<string>>} */
  const uses = new Map();
  for (const { expression: call } of decoratorsOf(node)) {
    if (!ast.isCallExpression(call)) continue;
    const decorator = symbolBehind(checker, call.expression);
    if (!decorator?.declarations[0]?.path.includes('/class-transformer/')) continue;
    const options = optionsIn(call.arguments[0]);
    if (!options.has('toClassOnly') || options.has('toPlainOnly'))
      uses.set(decorator.name, options);
  }
  return uses;
}

/** @param {Node | undefined} argument */
function optionsIn(argument) {
  const entries = argument && ast.isObjectLiteralExpression(argument) ? argument.properties : [];
  return new Set(
    [...entries]
      .filter((entry) => ast.isPropertyAssignment(entry))
      .filter(({ initializer }) => !['false', '[]'].includes(initializer.getText()))
      .map(({ name }) => name.getText()),
  );
}
