import { Refusal } from '../project/command-line.js';
import { git } from '../project/programs.js';

/** @import { Files } from '../project/draft.js' */
/** @import { Project } from '../project/project.js' */

/** @param {Project} project */
export function refuseUnlessTracked(project) {
  if (linesOf(project, ['ls-files', 'package.json']).length > 0) return;
  throw new Refusal(
    `Nothing was changed, because ${project.root} is not under git. Commit it first, so that you can review the upgrade and take it back.`,
  );
}

/** @param {Project} project */
export function refuseUnlessClean(project) {
  const changed = linesOf(project, ['status', '--short', '--untracked-files=normal', '.']);
  if (changed.length === 0) return;
  throw new Refusal(
    `Nothing was changed, because the git tree is not clean:\n${changed.map((line) => `  ${line}`).join('\n')}\nCommit or stash these first.`,
  );
}

/**
 * @param {Project} project
 * @param {string} file
 */
export function isIgnored(project, file) {
  return git(project.root, ['check-ignore', '--quiet', file]).status === 0;
}

/**
 * The project's files in the commit that first added one of them. A monorepo has older commits.
 * @param {Project} project
 * @param {string} file
 * @returns {Files}
 */
export function filesWhenAdded(project, file) {
  const commit = linesOf(project, [
    'log',
    '--no-follow',
    '--no-show-signature',
    '--format=%H',
    '--',
    file,
  ]).at(-1);
  if (!commit) return new Map();
  const entries = String(git(project.root, ['ls-tree', '-r', '-z', commit]).stdout)
    .split('\0')
    .flatMap((entry) => {
      const [, id, path] = /^\d+ blob (\w+)\t(.+)/s.exec(entry) ?? [];
      return id && path ? [{ id, path }] : [];
    });
  const ids = entries.map(({ id }) => `${id}\n`).join('');
  const { stdout } = git(project.root, ['cat-file', '--batch=%(objectsize)'], ids);

  let position = 0;
  return new Map(
    entries.map(({ path }) => {
      const start = stdout.indexOf('\n', position) + 1;
      const end = start + Number(stdout.toString('utf8', position, start));
      position = end + 1;
      return [path, stdout.toString('utf8', start, end)];
    }),
  );
}

/**
 * @param {Project} project
 * @param {string[]} args
 */
function linesOf(project, args) {
  const { status, stdout, stderr } = git(project.root, args);
  if (status !== 0 && !/not a git repository|does not have any commits/.test(String(stderr)))
    throw new Refusal(
      `${String(stderr)}Nothing was changed. The upgrade needs the project in a git repository.`,
    );
  return String(stdout).split('\n').filter(Boolean);
}
