import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { needTool } from '../project/dev-tools.js';

/** @import { Project } from '../project/project.js' */

/** Holds the fingerprint of the sources that dist/ was built from. */
const STAMP = 'dist/.build';
const COMPILED = /\.(?:js|d\.ts)(?:\.map)?$/;

/** The dist/ folder of a project or of the kernel. */
export class Output {
  /**
   * @param {Project} project
   * @param {string} sourceFolder What dist/ mirrors.
   * @param {string[]} inputs The files and folders whose change makes it stale.
   */
  constructor(project, sourceFolder, inputs) {
    this.project = project;
    this.sourceFolder = sourceFolder;
    this.inputs = inputs;
  }

  /**
   * The compiler's messages go to stderr.
   * @param {string} tsconfig
   * @returns {boolean} whether it succeeded
   */
  compile(tsconfig) {
    const sources = this.#fingerprint();
    const { status } = spawnSync(...this.#command(tsconfig));
    if (status === 0) this.finish(sources);
    return status === 0;
  }

  /**
   * Like `compile`, with more work to be done while the compiler runs.
   * @param {string} tsconfig
   * @param {() => Promise<() => Promise<boolean>>} meanwhile Gives the step that completes the build.
   */
  async compileWith(tsconfig, meanwhile) {
    const sources = this.#fingerprint();
    this.project.write(STAMP, '');
    const [exit, work] = await Promise.allSettled([
      once(spawn(...this.#command(tsconfig)), 'exit'),
      meanwhile(),
    ]);
    if (exit.status === 'rejected') throw exit.reason;
    // Code that does not compile may have tripped the other work, and the compiler has said why.
    if (exit.value[0] !== 0) return false;
    if (work.status === 'rejected') throw work.reason;
    if (!(await work.value())) return false;
    this.finish(sources);
    return true;
  }

  /**
   * @param {string} tsconfig
   * @returns {[string, string[], import('node:child_process').SpawnOptions]}
   */
  #command(tsconfig) {
    const options = [needTool('typescript', 'bin/tsc'), '-p', tsconfig];
    return [process.execPath, options, { cwd: this.project.root, stdio: ['ignore', 2, 2] }];
  }

  /** Deletes the output of sources that are gone, and stamps the build. */
  finish(sources = '') {
    const { project } = this;
    for (const file of project.list('dist/').filter((name) => COMPILED.test(name))) {
      const source = this.sourceFolder + file.slice('dist/'.length).replace(COMPILED, '.ts');
      if (!project.has(source)) rmSync(join(project.root, file), { force: true });
    }
    project.write(STAMP, sources);
  }

  isStale() {
    return !this.project.has(STAMP) || this.project.read(STAMP) !== this.#fingerprint();
  }

  #fingerprint() {
    const hash = createHash('sha256');
    for (const file of this.inputs.flatMap((path) => this.project.list(path))) {
      const stats = statSync(join(this.project.root, file), { throwIfNoEntry: false });
      hash.update(`${file} ${stats?.size} ${stats?.ctimeMs}\n`);
    }
    return hash.digest('hex');
  }
}
