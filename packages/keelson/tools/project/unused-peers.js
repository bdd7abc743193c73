import { readFileSync, writeFileSync } from 'node:fs';
import { MANIFEST } from './keelson-package.js';

/**
 * Takes the parts' libraries out of an npm lock file, where only the package's optional peer
 * dependency keeps them. Before version 11.5, npm never drops such an entry by itself.
 * @param {string} file
 * @returns {boolean} whether the file has changed, so that npm has to drop what they depended on
 */
export function dropUnusedPeers(file) {
  const text = readFileSync(file, 'utf8');
  const lock = JSON.parse(text);
  if (!lock.packages?.['node_modules/keelson']) return false;
  const unused = Object.keys(MANIFEST.peerDependenciesMeta)
    .map((name) => `node_modules/${name}`)
    .filter((path) => lock.packages[path]?.peer && lock.packages[path].optional);
  if (unused.length === 0) return false;
  for (const path of unused) delete lock.packages[path];
  writeFileSync(file, `${JSON.stringify(lock, undefined, /^[ \t]+/m.exec(text)?.[0])}\n`);
  return true;
}
