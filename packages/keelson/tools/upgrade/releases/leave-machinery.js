import { inStyle } from '../../merge/merge-project.js';
import { resolveImport, specifiersIn } from '../../project/imports.js';
import { moduleOf, reExport } from './moved-files.js';

/** @import { Changes } from '../../merge/changes.js' */
/** @import { Moves } from '../../merge/moves.js' */
/** @import { Files } from '../../project/draft.js' */
/** @import { Replaced } from '../replaced-files.js' */

/** The parts' machinery in a project of 0.1.0 or 0.2.0, on its way into the package. */
export class Machinery {
  /**
   * @param {Moves} moves
   * @param {string} version The project's. A later release's files in the same folders stay.
   */
  constructor(moves, version) {
    this.moves = moves;
    const released = /^0\.[12]\./.test(version) ? [...moves.before] : [];
    /** By the paths that the release gave them. Those that the team has deleted are left out. */
    this.files = new Map(
      released.filter(([file]) => moduleOf(file) && moves.project.has(moves.placeOf(file))),
    );
  }

  /** @returns {Replaced} */
  get replaced() {
    const { moves } = this;
    return new Map(
      [...this.files].map(([file, text]) => [
        moves.placeOf(file),
        moves.relink(file, text, moves.before),
      ]),
    );
  }

  /**
   * Deletes each file, or puts a re-export in its place: where every project has one, and where the
   * team's code uses the file. It comes after the merge, which decides what that code is.
   * @param {Changes} changes
   * @param {Files} after What the creator writes now.
   */
  async leave(changes, after) {
    const { project } = changes;
    /** @type {Map<string, string>} What a file holds if it turns out to be used. */
    const spare = new Map();
    for (const [file, text] of this.files) {
      const [place, shipped] = [this.moves.placeOf(file), after.get(file)];
      changes.files.set(place, shipped && (await inStyle(project, place, shipped)));
      if (!shipped) spare.set(place, reExport(text, moduleOf(file) ?? ''));
    }
    // The tests of the machinery leave with it, but a test of the team's may share their helpers.
    for (const [file, content] of changes.files)
      if (content === undefined && file.startsWith('test/')) spare.set(file, project.read(file));

    const users = changes.sources().filter((file) => !/\.(?:md|patch)$/.test(file));
    for (const user of users) {
      const isUsed = usedBy(user, changes.textOf(user));
      for (const [file, text] of spare) {
        if (!isUsed(file)) continue;
        spare.delete(file);
        users.push(file);
        const isKept = text === project.read(file);
        if (isKept) changes.files.delete(file);
        else changes.files.set(file, await inStyle(project, file, text));
        changes.notes.push(
          `${file} stays${isKept ? '' : ' as a re-export'}, since ${user} uses it`,
        );
      }
    }
  }
}

/**
 * It errs on the side of keeping a file: a path in dist/ counts, and so does the end of an alias.
 * @param {string} user
 * @param {string} text
 * @returns {(file: string) => boolean}
 */
function usedBy(user, text) {
  const specifiers = specifiersIn(text);
  const imported = specifiers
    .filter((specifier) => specifier.startsWith('.'))
    .map((specifier) => resolveImport(user, specifier));
  const aliased = specifiers.flatMap(
    (specifier) => /^#[^/]*(\/.+?)(?:\.js)?$/.exec(specifier)?.[1] ?? [],
  );
  return (file) =>
    imported.includes(file) ||
    aliased.some((end) => file.endsWith(`${end}.ts`)) ||
    text.includes(file.replace(/ts$/, 'js'));
}
