import { loadPrettier } from './dev-tools.js';
import { Project } from './project.js';

/** @typedef {Map<string, string>} Files The text of each file, by its path. */

/** A project that exists only in memory. */
export class Draft extends Project {
  /** @param {Iterable<[string, string]>} files */
  constructor(files) {
    super('');
    this.files = new Map(files);
  }

  /** @param {string} path */
  has(path) {
    return this.list(path).length > 0;
  }

  /** @param {string} path */
  read(path) {
    const text = this.files.get(path);
    if (text === undefined) throw new Error(`The draft has no file ${path}.`);
    return text;
  }

  /**
   * @param {string} path
   * @param {string | Buffer} content
   */
  write(path, content) {
    this.files.set(path, String(content));
  }

  /** @param {string} path */
  delete(path) {
    this.files.delete(path);
  }

  /** @param {string} path */
  list(path) {
    if (!path.endsWith('/')) return this.files.has(path) ? [path] : [];
    return [...this.files.keys()].filter((file) => file.startsWith(path));
  }

  /**
   * @param {string} filepath
   * @param {string} text
   */
  async format(filepath, text) {
    const { format, getFileInfo } = loadPrettier();
    if (!(await getFileInfo(filepath, { resolveConfig: false })).inferredParser) return text;
    return format(text, { ...this.readJson('.prettierrc.json'), filepath });
  }
}
