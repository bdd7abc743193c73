// Version 0.1.0 copied the kernel, the tools and the manual into each project.

import { posix } from 'node:path';
import { inStyle } from '../../merge/merge-project.js';
import { MANUAL } from '../../remove/plan-removal.js';
import { OLD_MANIFEST } from './origin-0.1.0.js';

/** @import { Changes } from '../../merge/changes.js' */
/** @import { Files } from '../../project/draft.js' */
/** @import { Project } from '../../project/project.js' */
/** @import { Replaced } from '../replaced-files.js' */

const OLD_PATH = /\b(?:app\/kernel|tools\/(?:build|dev|generate|profile|project|remove))\b/;

/**
 * An npm script, with the package's command wherever it ran one of the copied tools.
 * @param {string} script
 */
export function withNewCommands(script) {
  return script
    .replaceAll(
      'node tools/build/main.js --with-tests && node --experimental-vm-modules --disable-warning=ExperimentalWarning node_modules/jest/bin/jest.js',
      'keelson test',
    )
    .replace(/node (?:\.\/)?tools\/(build|dev|generate|profile|remove)\/main\.js/g, 'keelson $1')
    .replace(/node (?:\.\/)?tools\/build\/cli\.js/g, 'keelson cli');
}

/**
 * The copies as the project has them now, with what the team has added to their folders.
 * @param {Project} project
 * @param {Files} copied
 * @returns {Replaced}
 */
export function copiesIn(project, copied) {
  const files = filesAmong(project, copied).filter(
    (file) => file !== OLD_MANIFEST && !file.endsWith('.DS_Store'),
  );
  return new Map(files.map((file) => [file, copied.get(file)]));
}

/**
 * Deletes the copies, and leads the README's links to the package's manual.
 * @param {Changes} changes
 * @param {Files} copied
 */
export async function leaveCopies(changes, copied) {
  for (const file of filesAmong(changes.project, copied)) changes.files.set(file, undefined);
  if (changes.project.has('README.md')) await relinkManual(changes);
}

/**
 * Names the team's own files that still point to a copy, such as a workflow or a second Dockerfile.
 * @param {Changes} changes
 */
export function noteOldPaths(changes) {
  for (const file of changes.sources().filter((each) => !changes.conflicts.includes(each))) {
    const [path] = OLD_PATH.exec(changes.textOf(file)) ?? [];
    if (path) changes.notes.push(`${file} mentions ${path}, which is gone`);
  }
}

/**
 * @param {Project} project
 * @param {Files} copied
 */
function filesAmong(project, copied) {
  // A script of the team's own, beside the copied folders, stays.
  const folders = [...new Set([...copied.keys()].map((file) => posix.dirname(file)))].filter(
    (folder) => folder !== 'tools',
  );
  return project
    .sources()
    .filter((file) => copied.has(file) || folders.some((folder) => file.startsWith(`${folder}/`)));
}

/** @param {Changes} changes */
async function relinkManual(changes) {
  const { project, files } = changes;
  const text = changes.textOf('README.md');
  const relinked = text.replace(/(?<=\]\()docs\/([\w-]+\.md)/g, (link, page) =>
    files.has(link) && files.get(link) === undefined ? MANUAL + page : link,
  );
  if (relinked !== text) files.set('README.md', await inStyle(project, 'README.md', relinked));
}
