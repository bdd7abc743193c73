import { createHash } from 'node:crypto';
import { parse } from '../project/syntax.js';
import { PARTS } from './parts.js';

/** @import { Project } from '../project/project.js' */

const FILE = 'tools/remove/manifest.json';

/** Which parts have been removed, and what the files of the others looked like when the project was made. */
export class Manifest {
  /** @param {Project} project */
  constructor(project) {
    this.project = project;
    this.exists = project.has(FILE);
    const stored = this.exists ? JSON.parse(project.read(FILE)) : {};
    /** @type {string[]} */
    this.removed = stored.removed ?? [];
    /** @type {Record<string, string>} */
    this.files = stored.files ?? {};
  }

  /** Takes the files of every part, as they are now, for the originals. */
  recordAll() {
    const paths = Object.values(PARTS).flatMap(({ files, replacements = {} }) => [
      ...files,
      ...Object.keys(replacements),
    ]);
    for (const file of new Set(paths.flatMap((path) => this.project.list(path)))) this.record(file);
  }

  /** @param {string} file */
  record(file) {
    if (this.project.has(file))
      this.files[file] = fingerprints(file, this.project.read(file)).join(' ');
    else delete this.files[file];
  }

  /** @param {string} file */
  stateOf(file) {
    if (!Object.hasOwn(this.files, file)) return 'added';
    const current = fingerprints(file, this.project.read(file));
    return current.some((hash) => this.files[file]?.includes(hash)) ? 'original' : 'changed';
  }

  /**
   * Whether a part is there, and the user has neither changed its code nor added to it.
   * @param {string} name
   */
  isAsShipped(name) {
    if (this.removed.includes(name)) return false;
    const code = (PARTS[name]?.files ?? [])
      .filter((path) => path.startsWith('app/'))
      .flatMap((path) => this.project.list(path));
    return (
      !this.exists ||
      code.filter((file) => file.endsWith('.ts')).every((file) => this.stateOf(file) === 'original')
    );
  }

  async save() {
    const { removed, files } = this;
    this.project.write(
      FILE,
      await this.project.format(FILE, JSON.stringify({ removed, files }, undefined, 2)),
    );
  }
}

/**
 * Two hashes, of which one has to match. Formatting does not change the second: code counts by its
 * syntax tree and comments, other text without its layout. A newer parser does not change the first.
 * @param {string} file
 * @param {string} text
 */
function fingerprints(file, text) {
  // In Markdown, the examples and the rules of tables are reformatted too.
  const layout = file.endsWith('.md') ? /[\s;,()-]+/g : /\s+/g;
  const content =
    (file.endsWith('.ts') && treeOf(text)) || text.replace(layout, '').replaceAll('"', "'");
  return [text.replaceAll('\r\n', '\n'), content].map((each) =>
    createHash('sha256').update(each).digest('hex').slice(0, 12),
  );
}

/** @param {string} source */
function treeOf(source) {
  const layout = /^(?:range|loc|raw|tokens|parent|__\w+)$/;
  // Only what is set counts, so that a parser that gains a field gives the same result.
  const meaning = (/** @type {string} */ key, /** @type {unknown} */ value) => {
    if (layout.test(key) || value === false || (Array.isArray(value) && value.length === 0))
      return undefined;
    return typeof value === 'string' ? value.replace(/\r?\n\s*/g, '\n') : (value ?? undefined);
  };
  try {
    return JSON.stringify(parse(source.replaceAll('\r\n', '\n')), meaning);
  } catch {
    return undefined;
  }
}
