import { applyEdits, cut, descendants, importsOf, namesIn, parse } from '../project/syntax.js';

/** @import { Edit, Node } from '../project/syntax.js' */

/**
 * Takes a part out of a wiring file: the calls of its functions, and its middleware where that is
 * handed to another part. Any other use is the user's own and stays, so that no guard of theirs
 * vanishes; its import then stays too, and is reported.
 * @param {string} source
 * @param {(specifier: string) => 'removed' | 'part' | 'other'} originOf
 */
export function removeWiring(source, originOf) {
  const program = parse(source);
  /** @param {string} origin */
  const importedFrom = (origin) =>
    new Set(
      importsOf(program)
        .filter((node) => originOf(node.source.value) === origin)
        .flatMap(localNames),
    );
  const [removed, kept] = [importedFrom('removed'), importedFrom('part')];
  if (removed.size === 0) return source;

  const statements = descendants(program)
    .filter(({ type }) => type === 'BlockStatement')
    .flatMap((block) => block.body);
  const edits = statements.flatMap((/** @type {Node} */ statement) => {
    const call =
      statement.expression?.type === 'AwaitExpression'
        ? statement.expression.argument
        : statement.expression;
    if (call?.type !== 'CallExpression') return [];
    if (removed.has(call.callee.name)) return [cut(source, statement)];
    return kept.has(call.callee.name)
      ? call.arguments.flatMap((/** @type {Node} */ argument) => prune(source, argument, removed))
      : [];
  });
  return dropImportsLeftUnused(applyEdits(source, edits), namesIn(program));
}

/**
 * @param {string} source
 * @param {Node} node
 * @param {Set<string>} removed
 * @returns {Edit[]}
 */
function prune(source, node, removed) {
  return goesWhole(node, removed)
    ? [cut(source, node)]
    : itemsOf(node).flatMap((item) => prune(source, item, removed));
}

/**
 * @param {Node} node
 * @param {Set<string>} removed
 * @returns {boolean}
 */
function goesWhole(node, removed) {
  const items = itemsOf(node);
  return items.length > 0
    ? items.every((item) => goesWhole(item, removed))
    : removed.has((node.callee ?? node).name);
}

/**
 * @param {Node} node
 * @returns {Node[]}
 */
function itemsOf(node) {
  return node.type === 'Property' ? [node.value] : (node.elements ?? node.properties ?? []);
}

/**
 * @param {string} source
 * @param {Set<string>} usedBefore
 */
function dropImportsLeftUnused(source, usedBefore) {
  const program = parse(source);
  const used = namesIn(program);
  const edits = importsOf(program).flatMap((node) => {
    const unused = node.specifiers.filter(
      (/** @type {Node} */ { local }) => usedBefore.has(local.name) && !used.has(local.name),
    );
    return (unused.length > 0 && unused.length === node.specifiers.length ? [node] : unused).map(
      (/** @type {Node} */ gone) => cut(source, gone),
    );
  });
  return applyEdits(source, edits);
}

/**
 * @param {Node} node
 * @returns {string[]}
 */
function localNames(node) {
  return node.specifiers.map((/** @type {Node} */ { local }) => local.name);
}
