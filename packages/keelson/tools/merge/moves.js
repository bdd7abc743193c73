import { posix } from 'node:path';
import { CODE_FILE, IMPORT, resolveImport } from '../project/imports.js';
import { covers } from '../project/project.js';

/** @import { Files } from '../project/draft.js' */
/** @import { Project } from '../project/project.js' */

/** The share of its words that a file keeps, for it to count as moved. */
const SIMILAR = 0.5;

/** Where the team has moved the files that the creator wrote. */
export class Moves {
  /** @type {Map<string, string>} */
  #files = new Map();

  /**
   * @param {Project} project
   * @param {Files} before
   * @param {(file: string) => boolean} mayBeMoved Which of the project's other files come into question.
   */
  constructor(project, before, mayBeMoved = () => true) {
    this.project = project;
    this.before = before;
    const missing = [...before].filter(([file]) => !project.has(file));
    const kinds = new Set(missing.map(([file]) => posix.extname(file)));
    const strangers = (missing.length > 0 ? project.sources() : [])
      .filter((file) => !before.has(file) && kinds.has(posix.extname(file)) && mayBeMoved(file))
      .map((file) => ({ file, words: wordPairs(project.read(file)) }));

    const candidates = missing.flatMap(([from, text]) => {
      const words = wordPairs(text);
      return (
        strangers
          .filter(({ file }) => posix.extname(file) === posix.extname(from))
          .map((stranger) => ({
            from,
            to: stranger.file,
            score: similarity(words, stranger.words),
          }))
          // Small files look alike, so one with a new name has to be nearly the same.
          .filter(
            ({ to, score }) =>
              score >= (posix.basename(to) === posix.basename(from) ? SIMILAR : 0.8),
          )
      );
    });
    const taken = new Set();
    for (const { from, to } of candidates.sort((a, b) => b.score - a.score)) {
      if (this.#files.has(from) || taken.has(to)) continue;
      this.#files.set(from, to);
      taken.add(to);
    }
  }

  /**
   * The place of a file in the project. A new file follows its folder, if that has moved whole.
   * @param {string} file
   */
  placeOf(file) {
    if (this.before.has(file)) return this.#files.get(file) ?? file;
    for (let folder = posix.dirname(file); folder !== '.'; folder = posix.dirname(folder)) {
      if (this.project.list(`${folder}/`).length > 0) break;
      const target = this.#placeOfFolder(folder);
      if (target) return target + file.slice(folder.length);
    }
    return file;
  }

  /**
   * The path at which the creator wrote a file of the project. The reverse of `placeOf`.
   * @param {string} place
   */
  originOf(place) {
    return [...this.#files].find(([, to]) => to === place)?.[0] ?? place;
  }

  /**
   * The project's files at or under some paths, with those that were moved out and without those
   * that were moved in.
   * @param {string[]} paths
   */
  filesFrom(paths) {
    const files = [...paths.flatMap((path) => this.project.list(path)), ...this.#files.values()];
    return [...new Set(files)].filter((file) => covers(paths, this.originOf(file)));
  }

  /**
   * A file's text for its place in the project: its imports lead to where the others are now.
   * @param {string} file
   * @param {string} text
   * @param {Files} others
   */
  relink(file, text, others) {
    if (this.#files.size === 0 || !CODE_FILE.test(file)) return text;
    return text.replace(IMPORT, (whole, lead, specifier) => {
      const target = resolveImport(file, specifier);
      if (!specifier.startsWith('.') || !others.has(target)) return whole;
      const path = posix.relative(posix.dirname(this.placeOf(file)), this.placeOf(target));
      return `${lead}${path.startsWith('.') ? '' : './'}${path.replace(/\.ts$/, '.js')}`;
    });
  }

  /** @param {string} folder */
  #placeOfFolder(folder) {
    const targets = [...this.#files]
      .filter(([from]) => from.startsWith(`${folder}/`))
      .map(([from, to]) => {
        const inside = from.slice(folder.length);
        return to.endsWith(inside) ? to.slice(0, -inside.length) : undefined;
      })
      .filter(Boolean);
    return targets.length > 1 && new Set(targets).size === 1 ? targets[0] : undefined;
  }
}

/**
 * Each word with the next, which no formatting changes. Imports are left out, since a move does.
 * @param {string} text
 */
function wordPairs(text) {
  const words = text.replace(/^import\b[^'"]*['"].*/gm, '').match(/\w+/g) ?? [];
  return new Set(words.map((word, index) => `${word} ${words[index + 1]}`));
}

/**
 * @param {Set<string>} one
 * @param {Set<string>} other
 */
function similarity(one, other) {
  const shared = [...one].filter((pair) => other.has(pair)).length;
  return (2 * shared) / (one.size + other.size);
}
