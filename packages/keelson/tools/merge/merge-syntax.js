import { applyEdits, cut, LAYOUT, meaningOf, parse } from '../project/syntax.js';
import { byIdentity, insertion } from './list-items.js';

/** @import { Edit, Node } from '../project/syntax.js' */
/** @import { Sides } from './merge-text.js' */

/** What both sides may have added, each with items of its own. */
const COLLECTION = /^(?:ImportDeclaration|ObjectExpression|ArrayExpression|Property)$/;

class Clash extends Error {}

/**
 * Merges a wiring file by its statements, arguments and list items. Lines that both sides add in one
 * place conflict as text, and whoever then keeps their own side loses a guard.
 * @param {Sides<string>} sources
 * @returns {string | undefined} nothing where both sides have changed one thing
 */
export function mergeSyntax(sources) {
  try {
    const merged = new SyntaxMerge(sources).run();
    parse(merged);
    return merged;
  } catch (error) {
    if (error instanceof Clash || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Makes Keelson's changes as edits of the project's text, so that all else stays as it was written. */
class SyntaxMerge {
  /** @param {Sides<string>} sources */
  constructor(sources) {
    this.sources = sources;
    this.before = parse(sources.before);
    this.yours = parse(sources.yours);
  }

  run() {
    const { before, yours, sources } = this;
    return applyEdits(sources.yours, this.#list('body', before, yours, parse(sources.after)));
  }

  /**
   * @param {Node | undefined} before
   * @param {Node} yours
   * @param {Node} after
   * @returns {Edit[]}
   */
  #node(before, yours, after) {
    if (isSame(before, after) || isSame(yours, after)) return [];
    if (before && this.#isUntouched(before, yours))
      return [{ range: yours.range, text: this.sources.after.slice(...after.range) }];
    const isAlike = before ? before.type === after.type : COLLECTION.test(after.type);
    // A call of something else has arguments that mean something else.
    if (!isAlike || yours.type !== after.type || !isSame(before?.callee, after.callee))
      throw new Clash();

    return Object.keys(after)
      .filter((field) => !LAYOUT.test(field))
      .flatMap((field) => {
        const [old, own, next] = [before, yours, after].map((node) => node?.[field]);
        if (isSame(old, next) || isSame(own, next)) return [];
        if (Array.isArray(next)) return this.#list(field, before, yours, after);
        if (own?.range && next?.range) return this.#node(old ?? undefined, own, next);
        throw new Clash();
      });
  }

  /**
   * @param {string} field
   * @param {Node | undefined} before
   * @param {Node} yours
   * @param {Node} after
   */
  #list(field, before, yours, after) {
    const old = byIdentity(field, before?.[field] ?? []);
    const own = byIdentity(field, yours[field]);
    const next = byIdentity(field, after[field]);
    // The order of middleware and routes has a meaning, so a new one is for a person to judge.
    const order = [...old.keys()].filter((identity) => next.has(identity));
    if (
      !isSame(
        order,
        [...next.keys()].filter((identity) => old.has(identity)),
      )
    )
      throw new Clash();

    /** @type {Edit[]} */
    const edits = [];
    /** @type {Node | undefined} */
    let anchor, previous;
    for (const [identity, item] of next) {
      const kept = own.get(identity);
      if (kept) {
        edits.push(...this.#node(old.get(identity), (anchor = kept), item));
      } else if (!isSame(old.get(identity), item)) {
        // A statement that the project has moved elsewhere would go without its change.
        const edit =
          !old.has(identity) &&
          insertion(
            { source: this.sources.after, item, previous },
            { source: this.sources.yours, holder: yours, field, anchor },
          );
        if (!edit) throw new Clash();
        edits.push(edit);
      }
      previous = item;
    }
    for (const [identity, item] of old) {
      const kept = own.get(identity);
      if (!kept || next.has(identity)) continue;
      if (!this.#isUntouched(item, kept)) throw new Clash();
      edits.push(cut(this.sources.yours, kept));
    }
    return edits;
  }

  /**
   * @param {Node} before
   * @param {Node} yours
   */
  #isUntouched(before, yours) {
    return isSame(
      [before, commentsIn(this.before, before)],
      [yours, commentsIn(this.yours, yours)],
    );
  }
}

/**
 * @param {Node} program
 * @param {Node} node
 */
function commentsIn(program, { range: [start, end] }) {
  return program.comments.filter(
    (/** @type {Node} */ { range }) => range[0] >= start && range[1] <= end,
  );
}

/**
 * @param {unknown} one
 * @param {unknown} other
 */
function isSame(one, other) {
  return meaningOf(one) === meaningOf(other);
}
