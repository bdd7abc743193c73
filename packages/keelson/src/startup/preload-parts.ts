import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { projectPath } from '../project/project-path.js';

/**
 * Loads the package's modules that the project imports, which its build has listed. Call it before
 * source maps are turned on: `stackOf` maps these files when it has to. And `require` loads their
 * several hundred modules sooner than `import` does.
 */
export function preloadParts(): void {
  try {
    const names = readFileSync(projectPath('dist/.imports'), 'utf8').split('\n').filter(Boolean);
    const require = createRequire(projectPath('package.json'));
    for (const name of names) require(name);
  } catch {
    // It only saves time. The project's own import of a broken module reports the cause.
  }
}
