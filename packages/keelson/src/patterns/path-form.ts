import { StartupError } from '../project/startup-error.js';
import { messageOf } from '../values/is-error.js';
import { parsePattern, placeholdersOf, type Token } from './parse-pattern.js';
import { normalizePath } from './request-path.js';

export type Params = Record<string, string>;

/** One form of a pattern, compiled for matching. */
export class PathForm {
  readonly names: readonly string[];
  /** Equal for forms that differ only in the names of their placeholders. */
  readonly shape: string;
  readonly #regex: RegExp;
  #prefixRegex: RegExp | undefined;
  readonly #groups: number[] = [];

  constructor(
    readonly tokens: readonly Token[],
    /** A last placeholder that is empty in this form, such as `{rest:.*}` once the trailing slash is gone. */
    readonly blank?: string,
  ) {
    let group = 1;
    const pieces = tokens.map((token, index) => {
      if (typeof token === 'string') return escapeRegex(token);
      const source = token.constraint ?? anySegmentText(tokens, index);
      this.#groups.push(group);
      group += compileRegex(`(${source})|`).exec('')!.length - 1;
      return `(${source})`;
    });
    this.names = placeholdersOf(tokens).map(({ name }) => name);
    this.shape = pieces.join('');
    this.#regex = compileRegex(`^${this.shape}$`);
  }

  /** The decoded placeholders of a normalized path, or undefined if it does not match. */
  match(path: string): Params | undefined {
    const found = this.#regex.exec(path);
    return found ? this.#paramsOf(found) : undefined;
  }

  /** As mounted middleware matches: whole segments at the start of the path, in any letter case. */
  matchPrefix(path: string): { prefix: string; params: Params } | undefined {
    this.#prefixRegex ??= new RegExp(`^${this.shape}(?=/|$)`, `${this.#regex.flags}i`);
    const found = this.#prefixRegex.exec(path);
    return found ? { prefix: found[0], params: this.#paramsOf(found) } : undefined;
  }

  #paramsOf(found: RegExpExecArray): Params {
    const params: Params = {};
    for (let index = 0; index < this.names.length; index++) {
      const value = found[this.#groups[index]!]!;
      params[this.names[index]!] = value.includes('%')
        ? value.replace(/%2F|%25/g, decodeURIComponent)
        : value;
    }
    if (this.blank) params[this.blank] = '';
    return params;
  }
}

export function compilePattern(pattern: string): PathForm[] {
  try {
    return parsePattern(pattern)
      .map((tokens) => tokens.map(normalizeLiteral))
      .flatMap(formsOf);
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError(`The pattern "${pattern}" is broken. ${messageOf(error)}`);
  }
}

/** Whether any single piece of a regular expression accepts a slash. */
export function maySpanSegments(constraint: string): boolean {
  const pieces =
    constraint.match(/\[(?:\\.|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\u.{4}|\\x..|\\\d+|\\.|[./]/g) ?? [];
  return pieces.some((piece) => compileRegex(`^${piece}$`).test('/'));
}

function formsOf(tokens: Token[]): PathForm[] {
  const [before, last] = [tokens.at(-2), tokens.at(-1)];
  const canBeBlank =
    typeof last === 'object' &&
    last.constraint &&
    compileRegex(`^(?:${last.constraint})$`).test('');
  if (!canBeBlank || typeof before !== 'string' || !before.endsWith('/'))
    return [new PathForm(tokens)];
  const shortened = [...tokens.slice(0, -2), before.slice(0, -1)].filter((token) => token !== '');
  return [new PathForm(shortened, last.name), new PathForm(tokens)];
}

function normalizeLiteral(token: Token): Token {
  return typeof token === 'string' ? normalizePath(token) : token;
}

/** In `{a}-{b}`, `b` cannot hold the `-`. Otherwise a long segment would take quadratic time. */
function anySegmentText(tokens: readonly Token[], index: number): string {
  const before = tokens[index - 1];
  const isSeparator = typeof before === 'string' && !before.includes('/') && index > 1;
  return isSeparator ? `(?:(?!${escapeRegex(before)})[^/])+` : '[^/]+';
}

function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function compileRegex(source: string): RegExp {
  // Unicode mode refuses common spellings such as `\-`, so it is on only where it is needed.
  return new RegExp(source, /\\[pPu]\{/.test(source) ? 'su' : 's');
}
