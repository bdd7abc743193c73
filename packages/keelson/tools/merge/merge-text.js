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
const CONFLICT = /^<{7} yours\n(.*?)^\|{7} before\n(.*?)^={7}\n(.*?)^>{7} keelson\n/gms;

/**
 * Merges by line.
 * @param {Sides<string>} sides
 * @param {{ keepsBoth?: boolean, keepsInsertions?: boolean }} options `keepsBoth` takes both sides of a
 * conflict, and leaves no markers. `keepsInsertions` does so where one side has only added lines.
 * @returns {Promise<Merged>}
 */
export function mergeText(sides, { keepsBoth = false, keepsInsertions = false } = {}) {
  return inScratchFolder((folder) => {
    for (const [name, text] of Object.entries(sides)) new Project(folder).write(name, text);
    const { status, stdout, stderr } = git(folder, [
      'merge-file',
      '--stdout',
      ...(keepsBoth ? ['--union'] : []),
      ...(keepsInsertions ? ['--diff3'] : []),
      ...['yours', 'before', 'keelson'].flatMap((label) => ['-L', label]),
      'yours',
      'before',
      'after',
    ]);
    // Up to 127, the status counts the conflicts.
    if (status === null || status > 127)
      throw new Refusal(`git could not merge: ${String(stderr)}`);
    if (!keepsInsertions || status === 0) return { text: String(stdout), hasConflict: status > 0 };
    const text = String(stdout).replace(CONFLICT, settleInsertion);
    return { text, hasConflict: CONFLICT_MARKER.test(text) };
  });
}

/**
 * git calls it a conflict when lines are added next to a line that the other side has changed.
 * @type {(conflict: string, yours: string, before: string, after: string) => string}
 */
function settleInsertion(_, yours, before, after) {
  for (const [added, other] of [
    [after, yours],
    [yours, after],
  ]) {
    if (added?.startsWith(before)) return other + added.slice(before.length);
    if (added?.endsWith(before)) return added.slice(0, -before.length) + other;
  }
  return `<<<<<<< yours\n${yours}=======\n${after}>>>>>>> keelson\n`;
}
