import { dirname, resolve } from 'node:path';

/**
 * A folder and those above it, the nearest first.
 * @param {string} start
 * @returns {string[]}
 */
export function foldersAround(start) {
  const folder = resolve(start);
  return dirname(folder) === folder ? [folder] : [folder, ...foldersAround(dirname(folder))];
}
