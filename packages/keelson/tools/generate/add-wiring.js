import { Refusal } from '../project/command-line.js';
import { applyEdits, descendants, importsOf, parse } from '../project/syntax.js';

/** @import { Node } from '../project/syntax.js' */

/**
 * @typedef {object} Wiring
 * @property {'dependencies' | 'middleware' | 'routes'} to
 * @property {Record<string, string>} imports The module of each name.
 * @property {string} statement `$` stands for the function's first parameter.
 */

/**
 * Adds a statement to the end of a wiring function, and the imports that it needs.
 * @param {string} source
 * @param {Wiring} wiring
 */
export function addWiring(source, { to, imports, statement }) {
  const declared = descendants(parse(source)).find(({ id }) => id?.name === to);
  const { params, body } = declared?.init ?? declared ?? {};
  if (body?.type !== 'BlockStatement' || !params[0]?.name) {
    throw new Refusal(
      `app/${to}.ts has no function ${to}() with a parameter and a body to add to.`,
    );
  }
  const end = body.range[1] - 1;
  const text = `${body.body.length > 0 ? '' : '\n'}${statement.replace('$', params[0].name)};\n`;
  const withStatement = applyEdits(source, [
    { range: [end, end], text: /\n\s*$/.test(source.slice(0, end)) ? text : `\n${text}` },
  ]);
  return Object.entries(imports).reduce(
    (code, [name, module]) => addImport(code, name, module),
    withStatement,
  );
}

/**
 * @param {string} source
 * @param {string} name
 * @param {string} module
 */
function addImport(source, name, module) {
  const imports = importsOf(parse(source));
  const same = imports.find(
    (node) => node.source.value === module && node.specifiers[0]?.type === 'ImportSpecifier',
  );
  if (!same) {
    const end = imports.at(-1)?.range[1] ?? 0;
    return applyEdits(source, [
      { range: [end, end], text: `\nimport { ${name} } from '${module}';${end === 0 ? '\n' : ''}` },
    ]);
  }

  /** @type {Node[]} */
  const others = same.specifiers.filter((/** @type {Node} */ { local }) => local.name !== name);
  const kept = others.map(
    ({ range }) => (same.importKind === 'type' ? 'type ' : '') + source.slice(...range),
  );
  return applyEdits(source, [
    { range: same.range, text: `import { ${[name, ...kept].join(', ')} } from '${module}';` },
  ]);
}
