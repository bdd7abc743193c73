import { readLineValue } from './line-value.js';
import { syntaxError } from './syntax-error.js';

const ENTRY = /^\s*(?:export\s+)?([\w.-]+)\s*=(.*)$/s;

/** `NAME=value` lines; a quoted value may span lines. Node's own reader cuts a value at any `#`. */
export function parseDotenv(text: string): Record<string, string> {
  const variables = new Map<string, string>();
  const lines = text.split('\n').entries();

  for (const [index, line] of lines) {
    if (/^\s*(?:#|$)/.test(line)) continue;
    const [, name, start = ''] = ENTRY.exec(line) ?? [];
    if (!name) throw syntaxError(index + 1, 'expected NAME=value');

    let rest = start;
    let value: string | undefined;
    while ((value = readLineValue(rest, '#')) === undefined) {
      const next = lines.next();
      if (next.done) throw syntaxError(index + 1, 'the quotes do not enclose the value');
      rest += `\n${next.value[1]}`;
    }
    variables.set(name, value);
  }
  return Object.fromEntries(variables);
}
