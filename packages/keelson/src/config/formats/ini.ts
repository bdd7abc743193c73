import { readLineValue } from './line-value.js';
import { syntaxError } from './syntax-error.js';

// The `ini` package cuts `ab#cd` to `ab` and skips lines that it cannot read, hence this reader.

const SECTION = /^\[([^\]]+)\]\s*(?:[;#].*)?$/;
const ENTRY = /^([^=:[\]\s]+)(\[\])?\s*[=:](.*)$/s;

/** Sections, `key = value`, and `key[] = value` for a list. */
export function parse(text: string): unknown {
  const values = new Map<string, string | string[]>();
  let prefix = '';

  for (const [index, line] of text
    .split('\n')
    .map((raw) => raw.trim())
    .entries()) {
    if (line === '' || /^[;#]/.test(line)) continue;
    const section = SECTION.exec(line)?.[1];
    if (section) {
      prefix = `${section.trim()}.`;
      continue;
    }

    const [, name, isList, rest = ''] = ENTRY.exec(line) ?? [];
    const value = readLineValue(rest, ';#');
    if (!name) throw syntaxError(index + 1, 'expected "[section]" or "key = value"');
    if (value === undefined) throw syntaxError(index + 1, 'the quotes do not enclose the value');

    const earlier = values.get(prefix + name);
    if (earlier === undefined) values.set(prefix + name, isList ? [value] : value);
    else if (isList && Array.isArray(earlier)) earlier.push(value);
    else throw syntaxError(index + 1, `"${name}" is given twice. For a list, write "${name}[] ="`);
  }
  return Object.fromEntries(values);
}
