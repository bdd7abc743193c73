import { withoutUnusedImports } from './unused-imports.js';

/**
 * A template's files without the imports that they do not use, and with a last line break.
 * @param {Record<string, string>} files
 */
export function tidied(files) {
  return new Map(
    Object.entries(files).map(([file, text]) => [
      file,
      file.endsWith('.ts') ? withoutUnusedImports(text) : text.replace(/\n?$/, '\n'),
    ]),
  );
}
