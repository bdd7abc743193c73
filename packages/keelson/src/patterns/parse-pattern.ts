import { StartupError } from '../project/startup-error.js';

export interface Placeholder {
  readonly name: string;
  /** The regular expression after the colon, if there is one. */
  readonly constraint: string | undefined;
}

/** Literal text, or a placeholder. */
export type Token = string | Placeholder;

const NAME = /^[A-Za-z_]\w*/;

/** The forms that a pattern can take, shortest first: `/a[/{b}]` is `/a` and `/a/{b}`. */
export function parsePattern(pattern: string): Token[][] {
  const forms: Token[][] = [];
  const tokens: Token[] = [];
  const fail = (problem: string): StartupError =>
    new StartupError(`The pattern "${pattern}" ${problem}`);

  let rest = pattern;
  while (rest !== '' && !rest.startsWith(']')) {
    const colonName = rest.startsWith(':') ? NAME.exec(rest.slice(1))?.[0] : undefined;
    let length = 1;
    if (colonName) {
      tokens.push({ name: colonName, constraint: undefined });
      length += colonName.length;
    } else if (rest.startsWith('{')) {
      length = placeholderLength(rest);
      if (length === 0) throw fail('has a "{" that is never closed. Add the "}".');
      tokens.push(readPlaceholder(rest.slice(1, length - 1), fail));
    } else if (rest.startsWith('[')) {
      if (/^\[[[\]]/.test(rest)) throw fail('has an empty optional tail. Remove the brackets.');
      forms.push([...tokens]);
    } else if (/^[}?#*]/.test(rest)) {
      throw fail(
        `has a stray "${rest.charAt(0)}". Write {name}, {name:regex} or, for an optional tail, […].`,
      );
    } else {
      const last = tokens.at(-1);
      if (typeof last === 'string') tokens[tokens.length - 1] = last + rest.charAt(0);
      else tokens.push(rest.charAt(0));
    }
    rest = rest.slice(length);
  }

  if (rest.replace(/\/$/, '') !== ']'.repeat(forms.length)) {
    throw fail(
      'has brackets that do not pair up at its end. Only a tail can be optional: /a[/b[/c]].',
    );
  }
  const names = placeholdersOf(tokens).map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw fail(`has two placeholders named "${repeated}". Rename one.`);
  return [...forms, tokens].map(withoutTrailingSlash);
}

export function placeholdersOf(tokens: readonly Token[]): Placeholder[] {
  return tokens.filter((token) => typeof token !== 'string');
}

/** `/cars/{id:\d+}` as `/cars/{id}`. */
export function withoutConstraints(pattern: string): string {
  const start = pattern.indexOf('{');
  if (start === -1) return pattern;
  const end = start + placeholderLength(pattern.slice(start));
  const name = /\w+/.exec(pattern.slice(start))?.[0];
  return `${pattern.slice(0, start)}{${name}}${withoutConstraints(pattern.slice(end))}`;
}

/** Joins the pieces of a path. Each may come with or without its slashes. */
export function joinPatterns(...pieces: string[]): string {
  const trimmed = pieces.map((piece) => piece.replace(/^\/+|\/+$/g, '')).filter(Boolean);
  const joined = trimmed.map((piece) =>
    piece.startsWith('[') ? piece.replace(/^\[\/?/, '[/') : `/${piece}`,
  );
  return joined.join('') || '/';
}

/** Counts braces, since a regular expression may hold its own: `{year:\d{4}}`. */
function placeholderLength(text: string): number {
  let depth = 0;
  for (const { 0: piece, index } of text.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[{}]/g)) {
    if (piece === '{') depth++;
    if (piece === '}' && --depth === 0) return index + 1;
  }
  return 0;
}

function readPlaceholder(inside: string, fail: (problem: string) => Error): Placeholder {
  const [, name, constraint] = /^\s*([A-Za-z_]\w*)\s*(?::\s*(.+?)\s*)?$/s.exec(inside) ?? [];
  if (!name)
    throw fail(
      `has the placeholder {${inside}}. Write {name} or {name:regex}, with a name that a parameter can have.`,
    );
  // A constraint always covers the whole value.
  return { name, constraint: constraint?.replace(/^\^|(?<!\\)\$$/g, '') };
}

function withoutTrailingSlash(tokens: Token[]): Token[] {
  const last = tokens.at(-1);
  if (typeof last !== 'string') return tokens;
  return [...tokens.slice(0, -1), last.replace(/\/$/, '')].filter((token) => token !== '');
}
