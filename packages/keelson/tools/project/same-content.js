import { meaningOf, parse } from './syntax.js';

/**
 * Whether two texts of a file differ only in their formatting.
 * @param {string} file
 * @param {string} one
 * @param {string} other
 */
export function isSameContent(file, one, other) {
  return one === other || contentOf(file, one) === contentOf(file, other);
}

/**
 * Code counts by its syntax tree and comments, other text without its layout.
 * @param {string} file
 * @param {string} text
 */
function contentOf(file, text) {
  // In Markdown, the examples and the rules of tables are reformatted too.
  const layout = file.endsWith('.md') ? /[\s;,()-]+/g : /\s+/g;
  return (/\.[jt]s$/.test(file) && treeOf(text)) || text.replace(layout, '').replaceAll('"', "'");
}

/** @param {string} source */
function treeOf(source) {
  try {
    return meaningOf(parse(source.replaceAll('\r\n', '\n')));
  } catch {
    return undefined;
  }
}
