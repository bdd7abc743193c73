import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { foldersAround } from './folders-around.js';
import { npm, runProgram, withoutNpmContext } from './programs.js';
import { dropUnusedPeers } from './unused-peers.js';

/** @import { Project } from './project.js' */

const LOCKS = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb'];
const QUIET = ['--prefer-offline', '--no-audit', '--no-fund'];

/**
 * The lock files that an install may change: the project's own, and those of a monorepo around it.
 * @param {Project} project
 */
export function lockFilesOf(project) {
  const folders = foldersAround(project.root);
  const top = folders.findIndex((folder) => existsSync(join(folder, '.git')));
  return folders
    .slice(0, top === -1 ? undefined : top + 1)
    .flatMap((folder) => LOCKS.map((name) => join(folder, name)))
    .filter((file) => existsSync(file));
}

/**
 * In a pnpm monorepo, a workspace file of the project's own would cut it off from the rest.
 * @param {Project} project
 * @param {Project} draft What is about to be written into it.
 */
export function joinPnpmWorkspace(project, draft) {
  const file = 'pnpm-workspace.yaml';
  const above = foldersAround(project.root).slice(1);
  if (above.some((folder) => existsSync(join(folder, file)))) draft.delete(file);
}

/**
 * Brings the lock files in line with package.json. Taking packages out needs no network.
 * @param {Project} project
 */
export async function updateLocks(project) {
  const result = await runEach(project, { lockOnly: true });
  const locks = lockFilesOf(project).filter((file) => file.endsWith('package-lock.json'));
  const hasChanged = result.ok && locks.filter(dropUnusedPeers).length > 0;
  return hasChanged ? runEach(project, { lockOnly: true }) : result;
}

/**
 * Brings the lock files and node_modules in line with package.json.
 * @param {Project} project
 */
export function install(project) {
  // A link leads to packages that others use too, and npm would replace it with a folder.
  const modules = lstatSync(join(project.root, 'node_modules'), { throwIfNoEntry: false });
  return runEach(project, { lockOnly: modules?.isSymbolicLink() ?? false });
}

/**
 * @param {Project} project
 * @param {{ lockOnly: boolean }} options
 */
async function runEach(project, { lockOnly }) {
  const locks = lockFilesOf(project);
  const foreign = locks.find((file) => /(?:yarn|bun)\.lockb?$/.test(file));
  if (foreign) {
    const output = `Keelson runs only npm and pnpm, so ${foreign} is yours to update.`;
    return { ok: lockOnly, output: `${output} Add --no-install, and install afterwards.` };
  }
  const usesPnpm = locks.some((file) => file.endsWith('pnpm-lock.yaml'));
  if (usesPnpm) {
    const flags = ['--no-frozen-lockfile', ...(lockOnly ? ['--lockfile-only'] : [])];
    const result = await runProgram(project.root, ['pnpm', 'install', ...flags], {
      env: withoutNpmContext(),
    });
    // The image is built with npm, so its lock file is kept up too.
    if (!result.ok || !project.has('package-lock.json')) return result;
  }
  if (!usesPnpm && !lockOnly) return npm(project.root, ['install', '--include=dev', ...QUIET]);
  return locks.length > 0
    ? npm(project.root, ['install', '--package-lock-only', '--ignore-scripts', ...QUIET])
    : { ok: true, output: '' };
}
