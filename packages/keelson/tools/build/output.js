import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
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
    const { status } = spawnSync(
      process.execPath,
      [needTool('typescript', 'bin/tsc'), '-p', tsconfig],
      { cwd: this.project.root, stdio: ['ignore', 2, 2] },
    );
    if (status === 0) this.finish(sources);
    return status === 0;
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
