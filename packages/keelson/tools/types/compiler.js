import { join, relative, sep } from 'node:path';
import { STAMPED } from '../build/layout.js';
import { Refusal } from '../project/command-line.js';
import { ROOT } from '../project/project-root.js';
import { api } from './compiler-api.js';
import { report } from './findings.js';
import { readTypes } from './read-types.js';
import { withNotes, withStamp } from './write-notes.js';

/** @import { Program, Snapshot } from 'typescript/sync' */
/** @import { Reading } from './read-types.js' */

/**
 * @typedef {object} Compilation Its paths are relative to the project.
 * @property {Map<string, string>} files
 * @property {Map<string, string>} compiledFrom The JavaScript file of each source.
 */

/** @type {import('./findings.js').Finding} */
const NO_SOURCE_MAPS = {
  text: 'The types of handlers are placed by the source maps. Turn on "sourceMap" in tsconfig.json.',
  setting: 'replies.declaredFieldsOnly',
  isWarning: true,
};

/** TypeScript's compiler, through its API. It keeps the program between builds, and writes nothing. */
export class Compiler {
  #api = new api.API({ cwd: ROOT });
  /** @type {Snapshot | undefined} */
  #snapshot;
  #tsconfig;

  /** @param {string} folder Where the tsconfig.json is. */
  constructor(folder) {
    this.#tsconfig = join(ROOT, folder, 'tsconfig.json');
  }

  /** Reads the sources as they are now, and gives the names of the project's own. */
  open() {
    const earlier = this.#snapshot;
    this.#snapshot = earlier
      ? earlier.update({ fileNotifications: { invalidateAll: true }, ensurePrograms: true })
      : this.#api.createSnapshot({ openProjects: [this.#tsconfig] });
    earlier?.dispose();
    const names = this.#project.program.getSourceFileNames();
    return names.filter((name) => !name.includes('/node_modules/')).map(inProject);
  }

  /**
   * @param {string} environment
   * @param {NodeJS.WriteStream} errors
   * @returns {Promise<Compilation | undefined>} undefined once it has said what is wrong
   */
  async compile(environment, errors) {
    const { program } = this.#project;
    const faults = faultsOf(program);
    const emitted = faults.length === 0 ? program.emitToString() : undefined;
    if (!emitted || emitted.diagnostics.length > 0) {
      const format = errors.isTTY
        ? api.formatDiagnosticsWithColorAndContext
        : api.formatDiagnostics;
      errors.write(format(emitted?.diagnostics ?? faults, this.#api));
      return undefined;
    }
    if (emitted.outputFiles.size === 0)
      throw new Refusal(`The compiler gives no output. Take "noEmit" out of ${this.#tsconfig}.`);

    /** @type {Compilation} */
    const compilation = { files: new Map(), compiledFrom: new Map() };
    for (const [file, { text, sourceFileName }] of emitted.outputFiles) {
      compilation.files.set(inProject(file), text);
      if (sourceFileName && /\.[cm]?js$/.test(file))
        compilation.compiledFrom.set(inProject(sourceFileName), inProject(file));
    }
    const reading = readTypes(this.#project);
    const findings = [
      ...reading.findings,
      ...(addTypes(compilation, reading) ? [] : [NO_SOURCE_MAPS]),
    ];
    return (await report(findings, environment)) ? compilation : undefined;
  }

  close() {
    try {
      this.#api.close();
    } catch {
      // Its process has ended already, as it does on Ctrl-C.
    }
  }

  get #project() {
    const project = this.#snapshot?.getConfiguredProject(this.#tsconfig);
    if (!project) throw new Refusal(`The compiler cannot open ${this.#tsconfig}.`);
    return project;
  }
}

/**
 * As tsc does, it keeps quiet about types while the syntax is broken.
 * @param {Program} program
 */
function faultsOf(program) {
  const basic = [
    ...program.getConfigFileParsingDiagnostics(),
    ...program.getSyntacticDiagnostics(),
  ];
  if (basic.length > 0) return basic;
  return api.sortAndDeduplicateDiagnostics([
    ...program.getProgramDiagnostics(),
    ...program.getGlobalDiagnostics(),
    ...program.getSemanticDiagnostics(),
  ]);
}

/**
 * @param {Compilation} compilation
 * @param {Reading} reading
 * @returns {boolean} whether every note has found its place
 */
function addTypes({ files, compiledFrom }, { notes, unreadMethods }) {
  for (const [source, ofFile] of notes) {
    const file = compiledFrom.get(inProject(source));
    if (!file) continue;
    const code = withNotes(files.get(file) ?? '', files.get(`${file}.map`), ofFile);
    if (code === undefined) return false;
    files.set(file, code);
  }
  const schema = files.get(STAMPED);
  if (schema !== undefined) files.set(STAMPED, withStamp(schema, { unreadMethods }));
  return true;
}

/** @param {string} path */
function inProject(path) {
  return relative(ROOT, path).replaceAll(sep, '/');
}
