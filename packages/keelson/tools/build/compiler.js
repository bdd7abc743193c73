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
 * Compiles the project into dist/, with the types of its handlers.
 * @returns {Promise<boolean>} whether it succeeded
 */
export async function build({ withTests = false, environment = 'production' } = {}) {
  if (!buildKernel()) return false;
  const folder = withTests ? 'test' : '.';
  return output.compileWith(folder, async () => {
    // It loads the compiler, which a production install lacks.
    const { applyReading, TypeReader } = await import('../types/type-reader.js');
    const reader = new TypeReader(folder);
    try {
      const reading = reader.read();
      return () => applyReading(reading, environment);
    } finally {
      reader.close();
    }
  });
}
