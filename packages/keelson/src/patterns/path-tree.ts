import type { Token } from './parse-pattern.js';
import { maySpanSegments, type Params, type PathForm } from './path-form.js';

export interface Match<T> {
  readonly route: T;
  readonly params: Params;
}

interface Entry<T> {
  readonly order: number;
  readonly route: T;
  readonly form: PathForm;
}

/** Segments that hold placeholders, keyed by the literal text at their start and end. */
interface Affixed<T> {
  readonly head: number;
  readonly tail: number;
  readonly children: Map<string, TreeNode<T>>;
}

class TreeNode<T> {
  readonly entries: Entry<T>[] = [];
  fixed: Map<string, TreeNode<T>> | undefined;
  readonly affixed: Affixed<T>[] = [];
  /** Forms that may span segments from here on, keyed by their last segment if that is fixed. */
  spanning: Map<string, Entry<T>[]> | undefined;
}

const ANY_ENDING = '/';

/**
 * A tree of path segments that narrows the table to the few forms that can match. Their regular
 * expressions still decide, so the result is that of a scan in order, at a cost that does not grow
 * with the table.
 */
export class PathTree<T> {
  readonly #root = new TreeNode<T>();
  #size = 0;

  add(route: T, forms: readonly PathForm[]): void {
    for (const form of forms) this.#insert({ order: this.#size++, route, form });
  }

  /** Every route that matches a normalized path, in the order of the table. */
  match(path: string): Match<T>[] {
    const candidates: Entry<T>[] = [];
    collect(this.#root, path, 0, candidates);
    if (candidates.length > 1) candidates.sort((a, b) => a.order - b.order);

    const matches: Match<T>[] = [];
    for (const { route, form } of candidates) {
      const params = matches.at(-1)?.route === route ? undefined : form.match(path);
      if (params) matches.push({ route, params });
    }
    return matches;
  }

  #insert(entry: Entry<T>): void {
    const segments = segmentsOf(entry.form.tokens);
    let node = this.#root;
    for (const segment of segments) {
      if (
        segment.some(
          (token) =>
            typeof token !== 'string' && token.constraint && maySpanSegments(token.constraint),
        )
      ) {
        const ending = fixedText(segments.at(-1) ?? []) ?? ANY_ENDING;
        getOrAdd((node.spanning ??= new Map<string, Entry<T>[]>()), ending, () => []).push(entry);
        return;
      }
      node = childFor(node, segment);
    }
    node.entries.push(entry);
  }
}

/** `position` is that of the slash before the next segment. */
function collect<T>(node: TreeNode<T>, path: string, position: number, found: Entry<T>[]): void {
  if (position === path.length) {
    for (const entry of node.entries) found.push(entry);
    return;
  }
  if (node.spanning) {
    for (const ending of [ANY_ENDING, path.slice(path.lastIndexOf('/') + 1)]) {
      for (const entry of node.spanning.get(ending) ?? []) found.push(entry);
    }
  }

  const slash = path.indexOf('/', position + 1);
  const end = slash === -1 ? path.length : slash;
  const segment = path.slice(position + 1, end);
  const fixed = node.fixed?.get(segment);
  if (fixed) collect(fixed, path, end, found);
  for (const { head, tail, children } of node.affixed) {
    const child = children.get(
      head + tail === 0 ? '' : segment.slice(0, head) + segment.slice(segment.length - tail),
    );
    if (child) collect(child, path, end, found);
  }
}

function childFor<T>(node: TreeNode<T>, segment: Token[]): TreeNode<T> {
  const text = fixedText(segment);
  if (text !== undefined)
    return getOrAdd((node.fixed ??= new Map<string, TreeNode<T>>()), text, () => new TreeNode<T>());

  const [head = '', tail = ''] = [segment[0], segment.at(-1)].map((token) =>
    typeof token === 'string' ? token : '',
  );
  let affixed = node.affixed.find(
    (known) => known.head === head.length && known.tail === tail.length,
  );
  if (!affixed)
    node.affixed.push((affixed = { head: head.length, tail: tail.length, children: new Map() }));
  return getOrAdd(affixed.children, head + tail, () => new TreeNode<T>());
}

function segmentsOf(tokens: readonly Token[]): Token[][] {
  const segments: Token[][] = [];
  for (const piece of tokens.flatMap((token): Token[] =>
    typeof token === 'string' ? token.split(/(\/)/) : [token],
  )) {
    if (piece === '/') segments.push([]);
    else if (piece !== '') segments.at(-1)?.push(piece);
  }
  return segments;
}

function fixedText(segment: Token[]): string | undefined {
  return segment.every((token) => typeof token === 'string') ? segment.join('') : undefined;
}

function getOrAdd<V>(map: Map<string, V>, key: string, create: () => V): V {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}
