import { api } from './compiler-api.js';
import { isFunction } from './find-handlers.js';
import { saysSomething } from './read-note.js';

/** @import { CallExpression, Node } from 'typescript/ast' */
/** @import { Checker } from 'typescript/sync' */

/**
 * Whether a call takes a function that declares its reply's fields, and gives one that does not. A
 * note lies in a function's own code, which is the same for all that a wrapper returns.
 * @param {Checker} checker
 * @param {CallExpression} call
 */
export function hidesReturnType(checker, call) {
  /** @param {Node} node */
  const signatureOf = (node) => checker.getTypeAtLocation(node).getCallSignatures()[0];
  const inner = [...call.arguments].flatMap((node) => signatureOf(node) ?? []);
  const outer = signatureOf(call);
  if (!outer || !inner.some((signature) => saysSomething(checker, signature))) return false;
  // A wrapper that has a reply of its own, such as a page, sends nothing of the inner one.
  if (!saysSomething(checker, outer) && !isOpen(checker, outer)) return false;

  const declaration = outer.declaration?.resolve();
  if (!declaration || !isFunction(declaration)) return true;
  if (inner.some((signature) => signature.declaration?.resolve() === declaration)) return true;
  return !saysSomething(checker, checker.getSignatureFromDeclaration(declaration));
}

/**
 * @param {Checker} checker
 * @param {import('typescript/sync').Signature} signature
 */
function isOpen(checker, signature) {
  const declared = signature.getReturnType();
  const { flags } = checker.getAwaitedType(declared) ?? declared;
  return (flags & (api.TypeFlags.Any | api.TypeFlags.Unknown)) !== 0;
}
