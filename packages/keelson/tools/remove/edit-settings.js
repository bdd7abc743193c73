import { applyEdits as applyJsonEdits, modify, parse as parseJson } from 'jsonc-parser';
import { isMap, parseDocument } from 'yaml';
import { applyEdits, cut, descendants, parse } from '../project/syntax.js';

/** @import { Node } from '../project/syntax.js' */

/**
 * Takes top-level sections out of the schema or of a config file, in any format, and leaves the rest as written.
 * @param {string} file
 * @param {string} text
 * @param {string[]} sections
 */
export function removeSettings(file, text, sections) {
  /** @param {unknown} key */
  const isGone = (key) => sections.includes(String(key).split('.')[0] ?? '');
  const extension = /\.(\w+)(?:\.example)?$/.exec(file)?.[1]?.toLowerCase() ?? '';
  if (!sections.some((section) => text.includes(section))) return text;

  if (['ts', 'js'].includes(extension)) return fromCode(text, isGone);
  if (['yaml', 'yml'].includes(extension)) return fromYaml(text, isGone);
  if (['toml', 'ini', 'properties'].includes(extension)) return fromLines(text, isGone);
  if (extension === 'xml') return fromXml(text, isGone);
  if (extension !== 'json') return text;
  const keys = Object.keys(parseJson(text) ?? {}).filter(isGone);
  return keys.reduce((json, key) => applyJsonEdits(json, modify(json, [key], undefined, {})), text);
}

/** @typedef {(text: string, isGone: (key: unknown) => boolean) => string} Remover */

/** @type {Remover} */
function fromCode(text, isGone) {
  const exported = parse(text).body.filter((/** @type {Node} */ { type }) =>
    type.startsWith('Export'),
  );
  const settings = exported
    .flatMap(descendants)
    .find((/** @type {Node} */ { type }) => type === 'ObjectExpression');
  const gone = (settings?.properties ?? []).filter((/** @type {Node} */ { key }) =>
    isGone(key?.name ?? key?.value),
  );
  return applyEdits(
    text,
    gone.map((/** @type {Node} */ property) => cut(text, property)),
  );
}

/** @type {Remover} */
function fromYaml(text, isGone) {
  const document = parseDocument(text);
  const { contents } = document;
  if (
    !isMap(contents) ||
    document.errors.length > 0 ||
    !contents.items.some(({ key }) => isGone(key))
  )
    return text;
  contents.items = contents.items.filter(({ key }) => !isGone(key));
  return document.toString();
}

/** @type {Remover} */
function fromLines(text, isGone) {
  let section = '';
  let isDropping = false;
  let continues = false;
  return text
    .split(/(?<=\n)/)
    .filter((line) => {
      const heading = /^\s*\[+\s*"?([^\]"]+)"?\s*\]+\s*(?:[#;].*)?\s*$/.exec(line)?.[1];
      if (!continues)
        isDropping = isGone((section = heading ?? section) || /^\s*"?([\w.-]*)/.exec(line)?.[1]);
      continues = /\\\r?\n$/.test(line);
      return !isDropping;
    })
    .join('');
}

/** @type {Remover} */
function fromXml(text, isGone) {
  let depth = 0;
  let isDropping = false;
  // Each piece is a comment, a tag with the space before it, or text.
  return text.replace(
    /<!--.*?-->|<!\[CDATA\[.*?\]\]>|\s*<(\/?)([\w.-]+)(?:"[^"]*"|'[^']*'|[^>"'])*?(\/?)>|[^<\s]+|\s+|</gs,
    (piece, closes, name, isEmpty) => {
      if (name && !closes && depth === 1) isDropping = isGone(name);
      const kept = isDropping ? '' : piece;
      if (name && !isEmpty) depth += closes ? -1 : 1;
      if (depth <= 1) isDropping = false;
      return kept;
    },
  );
}
