import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Refusal } from './command-line.js';
import { loadPrettier } from './dev-tools.js';

const MAX_SOURCE_BYTES = 2_000_000;
/** What is installed, built or stored, and so is nobody's source. */
const NOT_SOURCE = ['.git', 'node_modules', 'dist', 'coverage', 'data', 'log', 'vendor'];

/** The files of a project, by their paths with forward slashes. */
export class Project {
  /** @param {string} root */
  constructor(root) {
    this.root = root;
  }

  /** @param {string} path */
  has(path) {
    return existsSync(join(this.root, path));
  }

  /** @param {string} path */
  read(path) {
    return readFileSync(join(this.root, path), 'utf8').replace(/^\ufeff/, '');
  }

  /** @param {string} path */
  readJson(path) {
    try {
      return JSON.parse(this.read(path));
    } catch (error) {
      if (error instanceof SyntaxError) throw new Refusal(`${path} is not JSON: ${error.message}`);
      throw error;
    }
  }

  /**
   * @param {string} path
   * @param {string | Buffer} content
   */
  write(path, content) {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), content);
  }

  /**
   * Deletes a file, and the folders that this leaves empty.
   * @param {string} path
   */
  delete(path) {
    rmSync(join(this.root, path), { force: true });
    for (
      let folder = dirname(path);
      folder !== '.' && readdirSync(join(this.root, folder)).length === 0;
      folder = dirname(folder)
    ) {
      rmdirSync(join(this.root, folder));
    }
  }

  /**
   * Every file at or under a path.
   * @param {string} path
   * @returns {string[]}
   */
  list(path) {
    if (!this.has(path)) return [];
    if (!path.endsWith('/')) return [path];
    return readdirSync(join(this.root, path), { withFileTypes: true })
      .filter(({ name }) => name !== 'node_modules')
      .flatMap((entry) => this.list(path + entry.name + (entry.isDirectory() ? '/' : '')));
  }

  /** Every file that the creator or the team has written, without links and large assets. */
  sources() {
    return readdirSync(this.root, { withFileTypes: true })
      .filter(({ name }) => !NOT_SOURCE.includes(name))
      .flatMap((entry) => this.list(entry.name + (entry.isDirectory() ? '/' : '')))
      .filter((file) => {
        const stats = lstatSync(join(this.root, file));
        return stats.isFile() && stats.size < MAX_SOURCE_BYTES;
      });
  }

  /**
   * Text in the project's own style, if Prettier knows the kind of file.
   * @param {string} path
   * @param {string} text
   */
  async format(path, text) {
    const { format, getFileInfo, resolveConfig } = loadPrettier();
    const filepath = join(this.root, path);
    if (!(await getFileInfo(filepath)).inferredParser) return text;
    return format(text, { ...(await resolveConfig(filepath, { editorconfig: true })), filepath });
  }
}

/**
 * @param {string[]} paths Files, and folders with a trailing slash.
 * @param {string} file
 */
export function covers(paths, file) {
  return paths.some((path) => (path.endsWith('/') ? file.startsWith(path) : file === path));
}
