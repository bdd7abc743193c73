import { posix } from 'node:path';

/** Its groups are what leads up to a module's name, and the name. */
export const IMPORT = /(\b(?:from|import|module|require)\s*\(?\s*['"])([^'"\n]+)(?=['"])/g;

export const CODE_FILE = /\.[cm]?[jt]s$/;

/** @param {string} source */
export function specifiersIn(source) {
  return [...source.matchAll(IMPORT)].map(([, , specifier = '']) => specifier);
}

/**
 * The source file behind a relative import.
 * @param {string} importer
 * @param {string} specifier
 */
export function resolveImport(importer, specifier) {
  return posix.join(posix.dirname(importer), specifier).replace(/\.js$/, '.ts');
}

/**
 * @param {string} specifier
 * @param {string} name
 */
export function isOfPackage(specifier, name) {
  return `${specifier}/`.startsWith(`${name}/`);
}

/**
 * Whether a file does nothing but pass on names of the package, and so holds nobody's work.
 * @param {string} source
 */
export function isReExport(source) {
  return /^export (?:type )?\{[\w\s,]+\} from ['"]keelson\/[\w/]+['"];?\s*$/.test(source);
}
