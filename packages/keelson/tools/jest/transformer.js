// Gives Jest the compiler's output for a source file. A file's output depends on types in others,
// so it comes from a build of the whole project.

import { createHash } from 'node:crypto';
import { relative, sep } from 'node:path';
import { freshBuild } from './fresh-build.js';
import { checkMocks } from './late-mocks.js';

/** @typedef {{ config: { rootDir: string }, cacheFS: object, instrument: boolean }} Options */

/**
 * Jest makes one `cacheFS` for each test file, which so keeps to one build.
 * @type {WeakMap<object, import('../build/layout.js').TestBuild>}
 */
const builds = new WeakMap();

export default {
  canInstrument: true,

  /** @type {(source: string, file: string, options: Options) => string} */
  getCacheKey(source, file, options) {
    const content = JSON.stringify([file, compiled(source, file, options)]);
    return createHash('sha256').update(content).digest('hex').slice(0, 32);
  },

  process: compiled,
};

/**
 * @param {string} source
 * @param {string} file
 * @param {Options} options
 */
function compiled(source, file, { config: { rootDir }, cacheFS, instrument }) {
  if (file.endsWith('.d.ts')) return { code: '' };
  if (instrument)
    throw new Error('Babel would drop the types of handlers. Leave coverageProvider at "v8".');
  const warning = checkMocks(source);

  const name = relative(rootDir, file).replaceAll(sep, '/');
  let build = builds.get(cacheFS) ?? freshBuild(rootDir);
  // The file may be new, in a folder that only test/tsconfig.json knows.
  if (!build.modules[name]) build = freshBuild(rootDir, { force: true });
  builds.set(cacheFS, build);

  const module = build.modules[name];
  if (!module)
    throw new Error(`${name} is not compiled. Add it to "include" in test/tsconfig.json.`);
  if (!module.map) return { code: module.code + warning };
  return {
    code: module.code.replace(/^\/\/# sourceMappingURL=.*/m, '') + warning,
    map: { ...JSON.parse(module.map), sources: [file], sourcesContent: [source] },
  };
}
