import { meaningOf } from '../project/syntax.js';

/** @import { Edit, Node } from '../project/syntax.js' */

/**
 * The items of a list, by what identifies each across versions of a file.
 * @param {string} field The list's name in the node that holds it.
 * @param {Node[]} items
 */
export function byIdentity(field, items) {
  /** @type {Map<string, Node>} */
  const found = new Map();
  for (const item of items) {
    // Arguments and parameters go by their position.
    let identity = ['arguments', 'params'].includes(field) ? '' : identityOf(item);
    while (found.has(identity)) identity += '+';
    found.set(identity, item);
  }
  return found;
}

/**
 * @param {Node} node
 * @returns {string}
 */
function identityOf(node) {
  if (node.type === 'ImportDeclaration') return `import ${node.source.value}`;
  if (node.type === 'Property') return String(node.key.name ?? node.key.value);
  if (node.type === 'ExpressionStatement') return subjectOf(node.expression);
  const inner = node.declaration ?? node.declarations?.[0] ?? node.local ?? node.id;
  return inner ? identityOf(inner) : meaningOf(node);
}

/**
 * What a statement is about: `customerApi`, `router.get('/')` or `container.bind(Clock)`, whatever
 * else it is given and whatever is chained to it.
 * @param {Node} node
 * @returns {string}
 */
function subjectOf(node) {
  if (node.type === 'AwaitExpression') return subjectOf(node.argument);
  if (node.type !== 'CallExpression') return meaningOf(node);
  const { callee, arguments: [first] = [] } = node;
  if (callee.object?.type === 'CallExpression') return subjectOf(callee.object);
  return meaningOf(callee) + (callee.object && first ? subjectOf(first) : '');
}

/**
 * The edit that puts an item into a list, with the comments and blank lines that lead up to it.
 * @param {{ source: string, item: Node, previous: Node | undefined }} from
 * @param {{ source: string, holder: Node, field: string, anchor: Node | undefined }} to
 * @returns {Edit | undefined} nothing if the list has no place that is sure to be right
 */
export function insertion(from, { source, holder, field, anchor }) {
  const gap = from.previous ? from.source.slice(from.previous.range[1], from.item.range[0]) : '';
  const isStatement = field === 'body';
  const lead = /\n.*/s.exec(gap)?.[0] ?? (isStatement ? '\n' : ' ');
  const text = from.source.slice(...from.item.range);
  /** @type {(position: number, text: string) => Edit} */
  const at = (position, text) => ({ range: [position, position], text });

  if (anchor) {
    const end = anchor.range[1];
    const rest = (isStatement ? /^[ \t]*(?:\/\/.*)?/ : /^\s*,[ \t]*(?:\/\/.*)?(?=\n)/).exec(
      source.slice(end),
    )?.[0];
    if (rest === undefined) return at(end, `,${lead}${text}`);
    return at(
      end + rest.length,
      isStatement ? lead + text : `\n${lead.replace(/^\n/, '')}${text},`,
    );
  }
  if (/^(?:BlockStatement|ObjectExpression|ArrayExpression)$/.test(holder.type))
    return at(holder.range[0] + 1, isStatement ? `\n${text}` : `\n${text},`);
  const [first] = holder[field];
  return first && at(first.range[0], isStatement ? `${text}\n` : `${text}, `);
}
