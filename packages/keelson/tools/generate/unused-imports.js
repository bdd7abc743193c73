import { applyEdits, cut, importsOf, namesIn, parse } from '../project/syntax.js';

/** @import { Node } from '../project/syntax.js' */

/**
 * A template imports all that it may need, and this takes out what the result does not.
 * @param {string} source
 */
export function withoutUnusedImports(source) {
  const program = parse(source);
  const used = namesIn(program);
  const edits = importsOf(program).flatMap((declaration) => {
    /** @type {Node[]} */
    const specifiers = declaration.specifiers;
    const unused = specifiers.filter(({ local }) => !used.has(local.name));
    const isAll = unused.length > 0 && unused.length === specifiers.length;
    return (isAll ? [declaration] : unused).map((node) => cut(source, node));
  });
  return applyEdits(source, edits).replace(
    /^import \{((?:\s*type \w+,?)+)\s*\} from/gm,
    (_, names) => `import type {${names.replaceAll('type ', '')} } from`,
  );
}
