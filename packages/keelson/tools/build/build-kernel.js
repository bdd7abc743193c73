import { IS_CHECKOUT, PACKAGE } from '../project/keelson-package.js';
import { Project } from '../project/project.js';
import { Output } from './output.js';

const output = new Output(new Project(PACKAGE), 'src/', ['src/', 'tsconfig.json']);

/**
 * In Keelson's own repository, builds the kernel if its sources have changed.
 * @returns {boolean} whether the kernel is ready
 */
export function buildKernel() {
  return !IS_CHECKOUT || !output.isStale() || output.compile('.');
}
