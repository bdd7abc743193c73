import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { GuessedScalar } from '../written-value.js';
import { lineAt, syntaxError } from './syntax-error.js';

/** JSON, with comments and trailing commas. */
export function parse(text: string): unknown {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first)
    throw syntaxError(
      lineAt(text, first.offset),
      `not valid JSON (${printParseErrorCode(first.error)})`,
    );
  return root && valueOf(root, text);
}

function valueOf(node: Node, text: string): unknown {
  const children = node.children ?? [];
  switch (node.type) {
    case 'array':
      return children.map((child) => valueOf(child, text));
    case 'object':
      return mapOf(children, text);
    case 'number':
      return new GuessedScalar(text.slice(node.offset, node.offset + node.length), node.value);
    default:
      return node.value;
  }
}

function mapOf(properties: Node[], text: string): unknown {
  const map = new Map<string, unknown>();
  for (const { children: [name, value] = [], offset } of properties) {
    const key = String(name?.value);
    if (map.has(key)) throw syntaxError(lineAt(text, offset), `"${key}" is given twice`);
    map.set(key, value && valueOf(value, text));
  }
  return Object.fromEntries(map);
}
