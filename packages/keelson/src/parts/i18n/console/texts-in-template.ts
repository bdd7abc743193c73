const STRING = String.raw`'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"`;
/** A comment, or a tag with its strings, which may hold braces. */
const TAG = new RegExp(String.raw`\{#.*?#\}|\{[{%](?:${STRING}|[^'"])*?[}%]\}`, 'gs');
const TOKEN = new RegExp(String.raw`${STRING}|\|\s*t\b|\w+|\S`, 'gs');
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** The texts that a template puts through `t`: `'Save'|t`, and both of `(id ? 'Edit' : 'Add')|t`. */
export function textsInTemplate(source: string): string[] {
  const tags = (source.match(TAG) ?? []).filter((tag) => !tag.startsWith('{#'));
  return tags.flatMap((tag) => {
    const tokens = tag.match(TOKEN) ?? [];
    return tokens.flatMap((token, index) =>
      /^\|\s*t$/.test(token) ? textsBefore(tokens, index) : [],
    );
  });
}

function textsBefore(tokens: readonly string[], end: number): string[] {
  if (tokens[end - 1] !== ')') return textOf(tokens[end - 1]);
  const texts: string[] = [];
  for (let index = end - 1, depth = 0; index > 0; index--) {
    depth += Number(tokens[index] === ')') - Number(tokens[index] === '(');
    if (depth === 0) break;
    const isBranch =
      /^[?:]$/.test(tokens[index - 1] ?? '') && /^[:)]$/.test(tokens[index + 1] ?? '');
    if (isBranch) texts.unshift(...textOf(tokens[index]));
  }
  return texts;
}

function textOf(token = ''): string[] {
  if (!/^['"]../s.test(token)) return [];
  return [token.slice(1, -1).replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter)];
}
