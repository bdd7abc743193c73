import { isSameContent } from '../project/same-content.js';
import { mergeKeys } from './merge-keys.js';
import { mergeSyntax } from './merge-syntax.js';
import { mergeText } from './merge-text.js';

/** @import { Merged, Sides } from './merge-text.js' */

const WIRING = /^(?:app\/(?:dependencies|middleware|routes|wiring\/.+)|config\/schema)\.ts$/;
/** Files that are the team's to rewrite, and that no build reads. */
const TEAMS_OWN = /^(?:README\.md|LICENSE|\.gitattributes)$/;
const IMPORTS = /^(?:\s*(?:\/\/.*\n\s*)*import [^'"]*['"][^'"]+['"];?\n)*/;
const IGNORE_FILE = /^\.\w+ignore$/;

/**
 * Merges one file that all sides have, in the way that suits its kind.
 * @param {string} file
 * @param {Sides<string>} sides In the project's style, with LF.
 * @param {(text: string) => Promise<string>} format
 * @param {{ keepsInsertions?: boolean }} options As for `mergeText`.
 * @returns {Promise<Merged>}
 */
export async function mergeFile(file, sides, format, options = {}) {
  const { before, yours, after } = sides;
  if (yours === before || yours === after) return { text: after, hasConflict: false };
  if (IGNORE_FILE.test(file)) return mergeText(sides, { keepsBoth: true });

  const isSource = options.keepsInsertions && file.endsWith('.ts') && !WIRING.test(file);
  const apart = isSource && (await mergeImportsApart(sides, format));
  if (apart) return apart;

  const byLine = await mergeText(sides, options);
  if (TEAMS_OWN.test(file))
    return byLine.hasConflict ? { text: yours, hasConflict: false } : byLine;
  const byStructure = await mergeByStructure(file, sides);
  if (!byStructure) {
    // Prettier keeps some line breaks, so a file that was only reformatted can still conflict.
    const isReformatted = file.endsWith('.ts') && isSameContent(file, before, yours);
    return byLine.hasConflict && isReformatted ? { text: after, hasConflict: false } : byLine;
  }
  if (byStructure.hasConflict) return byStructure;
  // Merging by line also brings Keelson's comments, but can give an import or a key twice.
  if (!byLine.hasConflict && hasSameWords(byLine.text, byStructure.text)) return byLine;
  const wasFormatted = (await format(yours)) === yours;
  return wasFormatted ? { text: await format(byStructure.text), hasConflict: false } : byStructure;
}

/**
 * Merges the leading imports by name, since both sides tend to add to the same one, and the rest by line.
 * @param {Sides<string>} sides
 * @param {(text: string) => Promise<string>} format
 * @returns {Promise<Merged | undefined>}
 */
async function mergeImportsApart({ before, yours, after }, format) {
  const [old = '', own = '', next = ''] = [before, yours, after].map(
    (text) => IMPORTS.exec(text)?.[0],
  );
  const imports =
    old !== own && old !== next && mergeSyntax({ before: old, yours: own, after: next });
  if (!imports) return undefined;
  const rest = await mergeText(
    {
      before: before.slice(old.length),
      yours: yours.slice(own.length),
      after: after.slice(next.length),
    },
    { keepsInsertions: true },
  );
  return { ...rest, text: (await format(imports)) + rest.text };
}

/**
 * @param {string} file
 * @param {Sides<string>} sides
 * @returns {Promise<Merged | undefined>}
 */
async function mergeByStructure(file, sides) {
  if (file.endsWith('.json')) return mergeKeys('json', sides);
  if (/\.ya?ml$/.test(file)) return mergeKeys('yaml', sides);
  const text = WIRING.test(file) ? mergeSyntax(sides) : undefined;
  return text === undefined ? undefined : { text, hasConflict: false };
}

/**
 * Whether two texts have the same words outside their comment lines, in any order.
 * @param {string} one
 * @param {string} other
 */
function hasSameWords(one, other) {
  const [first, second] = [one, other].map((text) =>
    text
      .replace(/^\s*(?:\/\/|\/?\*|# ).*/gm, '')
      .match(/\w+/g)
      ?.sort()
      .join(),
  );
  return first === second;
}
