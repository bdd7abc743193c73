// Files that a release wrote into a project, and whose code the package has taken over.

import { inStyle } from '../merge/merge-project.js';
import { Refusal } from '../project/command-line.js';
import { git, inScratchFolder } from '../project/programs.js';
import { Project } from '../project/project.js';
import { isSameContent } from '../project/same-content.js';

/** @import { Changes } from '../merge/changes.js' */

/** @typedef {Map<string, string | undefined>} Replaced Each file's original, or nothing if the team added it. */

/** For the files that a team had good reason to edit. */
const ADVICE = {
  'rule-keywords.ts':
    'To document a validator of your own, bind a RuleKeywords after the upgrade; see openapi.md in the manual.',
  'tables.ts': "To add a table, use `declare module '…/tables.js'` beside its repository.",
};

/**
 * Refuses if the team has edited any of these files, or with `force` saves the edits as a patch.
 * @param {Changes} changes
 * @param {Replaced} replaced
 * @param {{ version: string, force: boolean }} options
 */
export async function saveEdits(changes, replaced, { version, force }) {
  const edits = await editsAmong(changes.project, replaced);
  const [files, patch] = [[...edits.keys()], `keelson-${version}-edits.patch`];
  if (files.length === 0) return;
  const advice = Object.entries(ADVICE).flatMap(([name, text]) =>
    files.some((file) => file.endsWith(`/${name}`)) ? text : [],
  );
  if (!force) {
    throw new Refusal(
      [
        'Nothing was changed, because you have edited these files, which the package keelson replaces:',
        ...files.map((file) => `  ${file}`),
        `With --force they go, and your edits are saved in ${patch}. Add --dry-run to see the changes first.`,
        ...advice,
      ].join('\n'),
    );
  }
  changes.files.set(patch, await patchOf(changes.project, edits));
  changes.notes.push(
    `${patch} holds your edits of ${files.join(', ')}, which no longer apply. Delete it once you have carried them over`,
    ...advice,
  );
}

/**
 * @param {Project} project
 * @param {Replaced} replaced
 */
async function editsAmong(project, replaced) {
  /** @type {Replaced} */
  const edits = new Map();
  for (const [file, original] of replaced) {
    const text = project.read(file);
    if (original !== undefined && isSameContent(file, original, text)) continue;
    const styled = original && (await inStyle(project, file, original));
    if (styled === undefined || !isSameContent(file, styled, text)) edits.set(file, styled);
  }
  return edits;
}

/**
 * @param {Project} project
 * @param {Replaced} edits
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
