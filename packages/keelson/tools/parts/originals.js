import { isReExport } from '../project/imports.js';
import { isSameContent } from '../project/same-content.js';
import { PARTS } from './parts.js';

/** @import { Moves } from '../merge/moves.js' */

/** Tells the team's work from what the creator wrote. */
export class Originals {
  /**
   * @param {Moves} moves From what the creator writes for these parts.
   * @param {string[]} parts
   */
  constructor(moves, parts) {
    this.moves = moves;
    this.parts = parts;
  }

  /** @param {string} file */
  stateOf(file) {
    const { moves } = this;
    const [origin, text] = [moves.originOf(file), moves.project.read(file)];
    const original = moves.before.get(origin);
    // An upgrade leaves re-exports that the creator does not write.
    if (original === undefined) return isReExport(text) ? 'original' : 'added';
    const relinked = moves.relink(origin, original, moves.before);
    return isSameContent(file, relinked, text) ? 'original' : 'changed';
  }

  /**
   * Whether a part is there, and the team has neither changed its code nor added to it.
   * @param {string} name
   */
  isAsShipped(name) {
    const paths = (PARTS[name]?.files ?? []).filter((path) => path.startsWith('app/'));
    return (
      this.parts.includes(name) &&
      this.moves
        .filesFrom(paths)
        .every((file) => !file.endsWith('.ts') || this.stateOf(file) === 'original')
    );
  }
}
