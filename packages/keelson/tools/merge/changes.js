/** @import { Project } from '../project/project.js' */

/** What a merge would do to a project. Making one changes nothing. */
export class Changes {
  /** @type {Map<string, string | Buffer | undefined>} The new content of each file, or nothing to delete it. */
  files = new Map();
  /** @type {string[]} Files that are left with markers. */
  conflicts = [];
  /** @type {string[]} */
  notes = [];
  /** @type {string[]} Names that get a value in `.env`. */
  secrets = [];

  /** @param {Project} project */
  constructor(project) {
    this.project = project;
  }

  /** @param {Changes} more Changes to other files. */
  include(more) {
    for (const [file, content] of more.files) this.files.set(file, content);
    this.conflicts.push(...more.conflicts);
    this.notes.push(...more.notes);
  }

  /**
   * A file's text after the changes.
   * @param {string} file
   */
  textOf(file) {
    return this.files.has(file) ? String(this.files.get(file) ?? '') : this.project.read(file);
  }

  /** Every source file that the project has after the changes. */
  sources() {
    return [...new Set([...this.project.sources(), ...this.files.keys()])].filter(
      (file) => !this.files.has(file) || typeof this.files.get(file) === 'string',
    );
  }

  /** One line for each file, or for a folder that goes whole, and the notes. */
  describe() {
    const staying = this.sources();
    const lines = [...this.files.keys()].sort().map((file) => {
      const verb = this.#verbFor(file);
      const folder = foldersOf(file).find(
        (each) => !staying.some((other) => other.startsWith(each)),
      );
      const count = verb === 'delete' && folder ? this.project.list(folder).length : 1;
      return `${verb.padEnd(8)}  ${count > 1 ? `${folder} (${count} files)` : file}`;
    });
    const secrets = this.secrets.map((name) => `.env gets a random ${name}, unless it has one`);
    const notes = [...this.notes, ...secrets].map((note) => `note      ${note}`);
    return [...new Set(lines), ...notes].join('\n');
  }

  /** Such as `3 files to create, 1 to edit`. */
  summary() {
    const verbs = [...this.files.keys()].map((file) => this.#verbFor(file));
    const [create, edit, remove] = ['create', 'edit', 'delete'].map(
      (verb) => verbs.filter((each) => each === verb).length,
    );
    const conflicts = this.conflicts.length > 0 ? `, ${this.conflicts.length} in conflict` : '';
    return `${create} files to create, ${edit} to edit, ${remove} to delete${conflicts}.`;
  }

  /** @param {string} file */
  #verbFor(file) {
    if (this.conflicts.includes(file)) return 'conflict';
    if (this.files.get(file) === undefined) return 'delete';
    return this.project.has(file) ? 'edit' : 'create';
  }
}

/**
 * `a/b/c.ts` gives `a/` and `a/b/`.
 * @param {string} file
 */
function foldersOf(file) {
  return [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index + 1));
}
