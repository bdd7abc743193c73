import { normalizePath } from '../patterns/request-path.js';
import { matcherFor, type MountParams, type PathMatcher } from './path-matchers.js';

export interface MountMatch {
  /** How many segments the mount takes, with those of the base path. */
  readonly segments: number;
  readonly params: MountParams;
}

/** The paths of one `app.use`, under the base path. */
export class MountPath {
  readonly label: string;
  readonly #base: string;
  readonly #matchers: readonly PathMatcher[];

  constructor(
    readonly patterns: readonly (string | RegExp)[],
    readonly basePath: string,
  ) {
    this.label = patterns.join(' or ');
    this.#base = normalizePath(basePath).toLowerCase();
    this.#matchers = patterns.map(matcherFor);
  }

  isInsideBase(path: string): boolean {
    const { length } = this.#base;
    return path.slice(0, length).toLowerCase() === this.#base && (path[length] ?? '/') === '/';
  }

  match(path: string): MountMatch | undefined {
    if (!this.isInsideBase(path)) return undefined;
    const rest = path.slice(this.#base.length) || '/';
    for (const matcher of this.#matchers) {
      const found = matcher(rest);
      if (!found) continue;
      const taken = this.#base + found.prefix.replace(/\/$/, '');
      return { segments: taken.split('/').length - 1, params: found.params };
    }
    return undefined;
  }
}
