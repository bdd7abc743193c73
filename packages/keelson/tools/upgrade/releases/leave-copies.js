// Version 0.1.0 copied the kernel, the tools and the manual into each project.

import { posix } from 'node:path';
import { inStyle } from '../../merge/merge-project.js';
import { Refusal } from '../../project/command-line.js';
import { git, inScratchFolder } from '../../project/programs.js';
import { Project } from '../../project/project.js';
import { isSameContent } from '../../project/same-content.js';
import { MANUAL } from '../../remove/plan-removal.js';
import { OLD_MANIFEST } from './origin-0.1.0.js';

/** @import { Changes } from '../../merge/changes.js' */
/** @import { Files } from '../../project/draft.js' */

const PATCH = 'keelson-0.1.0-edits.patch';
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
 * Deletes the copies, and leads the README's links to the package's manual.
 * @param {Changes} changes
 * @param {Files} copied
 * @param {boolean} force Whether the team's edits of the copies may go, into a patch.
 */
export async function leaveCopies(changes, copied, force) {
  const { project } = changes;
  // A script of the team's own, beside the copied folders, stays.
  const folders = [...new Set([...copied.keys()].map((file) => posix.dirname(file)))].filter(
    (folder) => folder !== 'tools',
  );
  const files = project
    .sources()
    .filter((file) => copied.has(file) || folders.some((folder) => file.startsWith(`${folder}/`)));
  const edits = await editsAmong(project, files, copied);
  if (edits.size > 0 && !force) {
    throw new Refusal(
      `Nothing was changed, because you have edited these files, which the package keelson replaces:\n${[...edits.keys()].map((file) => `  ${file}`).join('\n')}\nWith --force they go, and your edits are saved in ${PATCH}.`,
    );
  }
  if (edits.size > 0) {
    changes.files.set(PATCH, await patchOf(project, edits));
    changes.notes.push(
      `${PATCH} holds your edits of ${[...edits.keys()].join(', ')}, which no longer apply`,
    );
  }
  for (const file of files) changes.files.set(file, undefined);

  if (project.has('README.md')) await relinkManual(changes);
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
 * The files that the team has changed or added, each with its original.
 * @param {Project} project
 * @param {string[]} files
 * @param {Files} copied
 */
async function editsAmong(project, files, copied) {
  /** @type {Map<string, string | undefined>} */
  const edits = new Map();
  for (const file of files.filter((each) => each !== OLD_MANIFEST && !each.endsWith('.DS_Store'))) {
    const [original, text] = [copied.get(file), project.read(file)];
    if (original !== undefined && isSameContent(file, original, text)) continue;
    const styled = original && (await inStyle(project, file, original));
    if (styled === undefined || !isSameContent(file, styled, text)) edits.set(file, styled);
  }
  return edits;
}

/**
 * @param {Project} project
 * @param {Map<string, string | undefined>} edits
 */
function patchOf(project, edits) {
  return inScratchFolder((folder) => {
    const scratch = new Project(folder);
    const diffs = [...edits].map(([file, original]) => {
      if (original !== undefined) scratch.write(`a/${file}`, original.replaceAll('\r\n', '\n'));
      scratch.write(`b/${file}`, project.read(file).replaceAll('\r\n', '\n'));
      const sides = [original === undefined ? '/dev/null' : `a/${file}`, `b/${file}`];
      const flags = ['--no-index', '--no-prefix', '--no-color', '--no-ext-diff', '--text'];
      const { status, stdout, stderr } = git(folder, ['diff', ...flags, ...sides]);
      if (status !== 1)
        throw new Refusal(`git could not save the edits of ${file}: ${String(stderr)}`);
      return stdout;
    });
    return Buffer.concat(diffs);
  });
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
