// Edits go by the syntax tree, so they work however a file has been formatted. TypeScript 7 has no
// stable API, so the tree is that of Prettier's TypeScript parser.

import { loadTypeScriptParser } from './dev-tools.js';

/** @typedef {{ type: string, range: [number, number], [child: string]: any }} Node */
/** @typedef {{ range: [number, number], text: string }} Edit */

/**
 * @param {string} source
 * @returns {Node}
 */
export function parse(source) {
  const { typescript } = loadTypeScriptParser().parsers;
  return typescript.parse(source, /** @type {any} */ ({ filepath: 'source.ts' }));
}

/** The fields of a node that say only how it was written. */
export const LAYOUT = /^(?:range|loc|raw|tokens|parent|__\w+)$/;

/**
 * A text that is the same for two nodes if they differ only in their formatting.
 * @param {unknown} node
 */
export function meaningOf(node) {
  return JSON.stringify(node, (key, value) => {
    if (LAYOUT.test(key)) return undefined;
    if (typeof value === 'bigint' || value instanceof RegExp) return String(value);
    return typeof value === 'string' ? value.replace(/\r?\n\s*/g, '\n') : value;
  });
}

/**
 * A node and everything inside it.
 * @param {Node} node
 * @returns {Node[]}
 */
export function descendants(node) {
  const children = Object.entries(node).flatMap(([name, value]) =>
    ['tokens', 'comments', 'parent'].includes(name) ? [] : value,
  );
  return [
    node,
    ...children
      .filter((child) => child?.range && typeof child.type === 'string')
      .flatMap(descendants),
  ];
}

/**
 * The names that a node mentions, leaving out imports.
 * @param {Node} node
 * @returns {Set<string>}
 */
export function namesIn(node) {
  /** @type {Node[]} */
  const roots =
    node.type === 'Program'
      ? node.body.filter((/** @type {Node} */ child) => child.type !== 'ImportDeclaration')
      : [node];
  return new Set(
    roots
      .flatMap(descendants)
      .filter(({ type }) => type === 'Identifier')
      .map(({ name }) => name),
  );
}

/**
 * @param {Node} program
 * @returns {Node[]}
 */
export function importsOf(program) {
  return program.body.filter((/** @type {Node} */ node) => node.type === 'ImportDeclaration');
}

/**
 * The edit that takes out a statement or a list item, with its comma and the rest of its line.
 * @param {string} source
 * @param {Node} node
 * @returns {Edit}
 */
export function cut(source, { range: [start, end] }) {
  const before = /(?:^|\n)([ \t]*)$/.exec(source.slice(0, start))?.[1];
  const after =
    (before === undefined ? /^\s*,/ : /^(?:\s*,)?(?:[ \t]*(?:\/\/.*)?\r?\n)?/).exec(
      source.slice(end),
    )?.[0] ?? '';
  return { range: [start - (before?.length ?? 0), end + after.length], text: '' };
}

/**
 * @param {string} source
 * @param {Edit[]} edits An edit inside another one is dropped.
 */
export function applyEdits(source, edits) {
  let result = '';
  let position = 0;
  for (const {
    range: [start, end],
    text,
  } of edits.toSorted((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1])) {
    if (end <= position && start < position) continue;
    result += source.slice(position, Math.max(start, position)) + text;
    position = end;
  }
  return result + source.slice(position);
}
