import { findTool } from '../project/dev-tools.js';
import { ROOT } from '../project/project-root.js';
import { Project } from '../project/project.js';
import { buildKernel } from './build-kernel.js';
import { Output } from './output.js';

export const output = new Output(new Project(ROOT), '', [
  'app/',
  'config/schema.ts',
  'tsconfig.json',
]);

/** A production install has none. */
export const HAS_COMPILER = findTool('typescript', 'bin/tsc') !== undefined;

/**
 * Compiles the project into dist/.
 * @returns {boolean} whether it succeeded
 */
export function build({ withTests = false } = {}) {
  return buildKernel() && output.compile(withTests ? 'test' : '.');
}
