import { isSameContent } from '../project/same-content.js';
import { PARTS } from './parts.js';

/** @import { Files } from '../project/draft.js' */
/** @import { Project } from '../project/project.js' */

/** Tells the team's work from what the creator wrote. */
export class Originals {
  /**
   * @param {Project} project
   * @param {string[]} parts
   * @param {Files} files What the creator writes for these parts.
   */
  constructor(project, parts, files) {
    this.project = project;
    this.parts = parts;
    this.files = files;
  }

  /** @param {string} file */
  stateOf(file) {
    const original = this.files.get(file);
    if (original === undefined) return 'added';
    return isSameContent(file, original, this.project.read(file)) ? 'original' : 'changed';
  }

  /**
   * Whether a part is there, and the team has neither changed its code nor added to it.
   * @param {string} name
   */
  isAsShipped(name) {
    return (
      this.parts.includes(name) &&
      (PARTS[name]?.files ?? [])
        .filter((path) => path.startsWith('app/'))
        .flatMap((path) => this.project.list(path))
        .every((file) => !file.endsWith('.ts') || this.stateOf(file) === 'original')
    );
  }
}
