import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../project/command-line.js';
import { isSameContent } from '../project/same-content.js';
import { Changes } from './changes.js';
import { mergeFile } from './merge-file.js';
import { mergeText } from './merge-text.js';
import { Moves } from './moves.js';

/** @import { Files } from '../project/draft.js' */
/** @import { Project } from '../project/project.js' */

/**
 * Brings the difference between two things that the creator wrote into a project, and keeps the
 * team's edits, moves, deletions and style.
 * @param {Project} project
 * @param {Files} before
 * @param {Files} after
 * @param {{ moves?: Moves, except?: Files, keepsInsertions?: boolean }} options `except` holds the files that the caller deals with.
 */
export async function mergeProject(
  project,
  before,
  after,
  { moves = new Moves(project, before), except, keepsInsertions } = {},
) {
  const changes = new Changes(project);
  for (const file of new Set([...before.keys(), ...after.keys()])) {
    if (before.get(file) === after.get(file) || /^(?:data|log)\//.test(file)) continue;
    if (except?.has(file)) continue;
    const [old, next] = [before, after].map((files) => {
      const text = files.get(file);
      return text && moves.relink(file, text, files);
    });
    await mergeInto(changes, moves.placeOf(file), old, next, { keepsInsertions });
  }
  return changes;
}

/**
 * @param {Changes} changes
 * @param {string} file
 * @param {string | undefined} before
 * @param {string | undefined} after
 * @param {{ keepsInsertions?: boolean }} options As for `mergeText`.
 */
export async function mergeInto(changes, file, before, after, options = {}) {
  const { project } = changes;
  if (!project.has(file)) {
    if (after === undefined) return;
    if (before === undefined) changes.files.set(file, await inStyle(project, file, after));
    else changes.notes.push(`${file} has changed in Keelson, and stays deleted`);
    return;
  }

  const { text: yours, restore } = readPlainly(project, file);
  /** @param {string} text */
  const format = async (text) => (await inStyle(project, file, text)).replaceAll('\r\n', '\n');
  // A project's style need not have been applied to every file.
  const old = before === undefined || before === yours ? (before ?? '') : await format(before);
  if (after === undefined) {
    if (isSameContent(file, old, yours)) return void changes.files.set(file, undefined);
    if (file.endsWith('.md') || file.startsWith('test/'))
      return void changes.notes.push(
        `${file} has left Keelson's projects, and stays since you edited it`,
      );
  }

  const sides = { before: old, yours, after: after ? await format(after) : '' };
  const { text, hasConflict } = await (after === undefined
    ? mergeText(sides)
    : mergeFile(file, sides, format, options));
  if (text !== yours) changes.files.set(file, restore(text));
  if (hasConflict) changes.conflicts.push(file);
}

/**
 * A file's text with LF and no byte-order mark, and the way back to how it was saved.
 * @param {Project} project
 * @param {string} file
 */
function readPlainly(project, file) {
  const bytes = readFileSync(join(project.root, file));
  if (!isUtf8(bytes))
    throw new Refusal(`Nothing was changed, because ${file} is not UTF-8. Save it as UTF-8 first.`);
  const saved = String(bytes);
  const mark = saved.startsWith('\ufeff') ? '\ufeff' : '';
  const newline = saved.includes('\r\n') ? '\r\n' : '\n';
  return {
    text: saved.slice(mark.length).replaceAll('\r\n', '\n'),
    restore: (/** @type {string} */ text) => mark + text.replaceAll('\n', newline),
  };
}

/**
 * At some widths Prettier needs a second pass to settle, and its check would fail after the first.
 * @param {Project} project
 * @param {string} file
 * @param {string} text
 */
export async function inStyle(project, file, text) {
  try {
    const once = await project.format(file, text);
    return once === text ? text : await project.format(file, once);
  } catch (error) {
    // A file that does not parse is merged by line.
    if (error instanceof SyntaxError) return text;
    throw error;
  }
}
