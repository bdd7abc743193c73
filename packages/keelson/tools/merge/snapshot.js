import {
  cpSync,
  existsSync,
  lstatSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { join } from 'node:path';

/** @import { Project } from '../project/project.js' */

/** Some files of a project and its build as they are now, to be put back after a failure. */
export class Snapshot {
  #folders = ['dist'];

  /**
   * @param {Project} project
   * @param {string[]} files
   */
  constructor(project, files) {
    this.project = project;
    this.files = files.map((file) => ({
      file,
      bytes: project.has(file) ? readFileSync(join(project.root, file)) : undefined,
    }));
    this.aside = mkdtempSync(join(project.root, '.keelson-'));
    if (project.has('dist'))
      cpSync(join(project.root, 'dist'), join(this.aside, 'dist'), { recursive: true });
  }

  /** Sets node_modules aside, so that it can come back without a network. A link stays where it is. */
  setModulesAside() {
    const modules = join(this.project.root, 'node_modules');
    const stats = lstatSync(modules, { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) return;
    if (stats) renameSync(modules, join(this.aside, 'node_modules'));
    this.#folders.push('node_modules');
  }

  restore() {
    const { project, aside } = this;
    for (const { file, bytes } of this.files) {
      if (bytes) project.write(file, bytes);
      else if (project.has(file)) project.delete(file);
    }
    for (const folder of this.#folders) {
      rmSync(join(project.root, folder), { recursive: true, force: true });
      if (existsSync(join(aside, folder)))
        renameSync(join(aside, folder), join(project.root, folder));
    }
    this.discard();
  }

  discard() {
    rmSync(this.aside, { recursive: true, force: true });
  }
}
