import { findTool } from '../project/dev-tools.js';
import { ROOT } from '../project/project-root.js';
import { Project } from '../project/project.js';
import { buildKernel, isKernelStale } from './build-kernel.js';
import { underBuildLock } from './build-lock.js';
import { deleteOrphans, publish, writeWhole } from './dist-folder.js';
import { haveChanged, readInputs, readRecord } from './inputs.js';
import { IMPORTS, SOURCES, STAMP, STAMPED, TEST_BUILD, TEST_SOURCES } from './layout.js';

/** @import { Compilation, Compiler } from '../types/compiler.js' */
/** @import { Inputs } from './inputs.js' */

/**
 * @typedef {object} BuildOptions
 * @property {boolean} [withTests]
 * @property {string} [environment] Whose settings say which findings are errors.
 * @property {NodeJS.WriteStream} [errors] Where the compiler's errors go.
 */

/** A production install has none. */
export const HAS_COMPILER = findTool('typescript', 'bin/tsc') !== undefined;

const project = new Project(ROOT);

/**
 * Compiles the project in memory, with the types of its handlers, and puts only a good build into
 * dist/. Builds take turns, so the dev loop, the console and tests can share the folder.
 */
export class Builder {
  /** @type {Compiler | undefined} */
  #compiler;
  /** @type {Inputs | undefined} */
  #inputs;

  /** @param {BuildOptions} options */
  constructor({ withTests = false, environment = 'production', errors = process.stderr }) {
    this.withTests = withTests;
    this.environment = environment;
    this.errors = errors;
    this.sources = withTests ? TEST_SOURCES : SOURCES;
  }

  /** Whether dist/ is behind the sources, whoever built it. */
  isStale() {
    const record = readRecord(project, this.withTests ? TEST_BUILD : STAMP);
    return isKernelStale() || haveChanged(project, this.sources, record?.inputs);
  }

  /** Whether the sources differ from those of this builder's last try. */
  seesChanges() {
    return haveChanged(project, this.sources, this.#inputs);
  }

  /** @returns {Promise<boolean>} whether dist/ is ready */
  build({ ifStale = false } = {}) {
    return underBuildLock(ROOT, async () => (ifStale && !this.isStale()) || this.#compile());
  }

  close() {
    this.#compiler?.close();
    this.#compiler = undefined;
  }

  async #compile() {
    // Read first, so that a save during the build makes it stale.
    const known = [...this.sources, ...Object.keys(this.#inputs ?? {})];
    const before = (this.#inputs = readInputs(project, known));
    if (!buildKernel()) return false;

    // It loads the compiler, which a production install lacks.
    const { Compiler } = await import('../types/compiler.js');
    const compiler = (this.#compiler ??= new Compiler(this.withTests ? 'test' : '.'));
    this.#inputs = { ...readInputs(project, compiler.open()), ...before };
    const compilation = await compiler.compile(this.environment, this.errors);
    if (!compilation) return false;

    project.write(STAMP, '');
    publish(project, compilation.files);
    deleteOrphans(project, '');
    writeWhole(project, IMPORTS, packageImportsOf(compilation).join('\n'));
    const inputs = { ...this.#inputs, ...readInputs(project, [STAMPED]) };
    if (this.withTests)
      writeWhole(project, TEST_BUILD, JSON.stringify({ inputs, modules: modulesOf(compilation) }));
    writeWhole(project, STAMP, JSON.stringify({ inputs }));
    return true;
  }
}

/**
 * Builds once.
 * @param {BuildOptions & { ifStale?: boolean }} options
 */
export async function build({ ifStale, ...options } = {}) {
  const builder = new Builder(options);
  if (ifStale && !builder.isStale()) return true;
  return builder.build({ ifStale }).finally(() => builder.close());
}

/** @param {Compilation} compilation */
function packageImportsOf({ files }) {
  const names = [...files]
    .filter(([file]) => /^dist\/app\/.*\.js$/.test(file))
    .flatMap(([, code]) => code.match(/(?<= from ['"])keelson\/[\w/]+/g) ?? []);
  return [...new Set(names)].sort();
}

/** @param {Compilation} compilation */
function modulesOf({ files, compiledFrom }) {
  return Object.fromEntries(
    [...compiledFrom].map(([source, file]) => [
      source,
      { code: files.get(file), map: files.get(`${file}.map`) },
    ]),
  );
}
