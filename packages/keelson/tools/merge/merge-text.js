import { Refusal } from '../project/command-line.js';
import { git, inScratchFolder } from '../project/programs.js';
import { Project } from '../project/project.js';

/**
 * What the creator wrote then, what the project has, and what the creator writes now.
 * @template T
 * @typedef {{ before: T, yours: T, after: T }} Sides
 */
/** @typedef {{ text: string, hasConflict: boolean }} Merged */

/** Finds the first line of a conflict that `mergeText` has left. */
export const CONFLICT_MARKER = /^<{7} yours\r?$/m;

/**
 * Merges by line.
 * @param {Sides<string>} sides
 * @param {{ keepsBoth?: boolean }} options `keepsBoth` takes both sides of a conflict, and leaves no markers.
 * @returns {Promise<Merged>}
 */
export function mergeText(sides, { keepsBoth = false } = {}) {
  return inScratchFolder((folder) => {
    for (const [name, text] of Object.entries(sides)) new Project(folder).write(name, text);
    const { status, stdout, stderr } = git(folder, [
      'merge-file',
      '--stdout',
      ...(keepsBoth ? ['--union'] : []),
      ...['yours', 'before', 'keelson'].flatMap((label) => ['-L', label]),
      'yours',
      'before',
      'after',
    ]);
    // Up to 127, the status counts the conflicts.
    if (status === null || status > 127)
      throw new Refusal(`git could not merge: ${String(stderr)}`);
    return { text: String(stdout), hasConflict: status > 0 };
  });
}
