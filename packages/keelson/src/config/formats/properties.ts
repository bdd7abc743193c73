import { parse as parseProperties } from 'dot-properties';

/** Java properties, with their continuation lines and escapes. */
export function parse(text: string): unknown {
  return parseProperties(text);
}
