// The compiler, Jest and Prettier are the project's own devDependencies. As this package's peers,
// even optional ones, they would be part of a production install.

import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Refusal } from './command-line.js';

const requires = [createRequire(import.meta.url)];

/** @param {string} root */
export function preferToolsOf(root) {
  requires.unshift(createRequire(join(root, 'package.json')));
}

/**
 * A file in a tool's package, if that is installed.
 * @param {string} name
 * @param {string} file
 */
export function findTool(name, file) {
  for (const require of requires) {
    try {
      return join(dirname(require.resolve(`${name}/package.json`)), file);
    } catch {
      // The next place may have it.
    }
  }
  return undefined;
}

/**
 * @param {string} name
 * @param {string} file
 */
export function needTool(name, file) {
  const path = findTool(name, file);
  if (!path) throw new Refusal(`The package ${name} is not installed. Run "npm install".`);
  return path;
}

/** @returns {typeof import('prettier')} */
export function loadPrettier() {
  return createRequire(needTool('prettier', 'package.json'))('prettier');
}

/** @returns {typeof import('prettier/plugins/typescript')} */
export function loadTypeScriptParser() {
  return createRequire(needTool('prettier', 'package.json'))('prettier/plugins/typescript');
}
