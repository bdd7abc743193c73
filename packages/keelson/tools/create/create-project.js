import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { log, outro, spinner } from '@clack/prompts';
import { isInteractive, Refusal } from '../project/command-line.js';
import { npm } from '../project/programs.js';
import { writeProject } from './write-project.js';

/** @import { Project } from '../project/project.js' */

/**
 * Writes a project, installs it, commits it, and says how to go on.
 * @param {Project} project
 * @param {string[]} parts
 * @param {string} here The folder in which the command was typed.
 * @param {{ 'no-install'?: boolean, 'no-git'?: boolean, start?: boolean }} flags
 */
export async function createProject(project, parts, here, flags) {
  await step('Writing the project', () => writeOrLeaveNothing(project, parts));
  const install = flags['no-install']
    ? undefined
    : await step('Installing its dependencies', () =>
        npm(project.root, ['install', '--include=dev', '--no-audit', '--no-fund']),
      );
  if (!flags['no-git']) log.step(makeRepository(project.root));

  const steps = [
    `cd ${quoted(relative(here, project.root) || '.')}`,
    ...(install?.ok ? [] : ['npm install']),
    'npm run dev',
  ]
    .map((line) => `  ${line}`)
    .join('\n');
  if (install && !install.ok) {
    throw new Refusal(
      `${install.output.trim()}\n\nThe install failed, but the project is complete. Mend the cause above, then go on with:\n${steps}`,
    );
  }
  outro(`Ready. ${flags.start ? 'Starting it; Ctrl-C stops it. Later:' : 'Next:'}\n${steps}`);
  if (flags.start) await start(project);
}

/** @param {string} folder */
export function refuseUnlessEmpty(folder) {
  if (!existsSync(folder) || (statSync(folder).isDirectory() && readdirSync(folder).length === 0))
    return;
  throw new Refusal(
    `${folder} is not an empty folder, so nothing was changed. Name a new one, or add "-- --upgrade" to upgrade a project in it.`,
  );
}

/**
 * @template T
 * @param {string} label
 * @param {() => Promise<T>} work
 */
async function step(label, work) {
  const progress = isInteractive() ? spinner({ indicator: 'timer' }) : undefined;
  if (progress) progress.start(label);
  else log.step(`${label}…`);
  return work().finally(() => progress?.stop(label));
}

/**
 * @param {Project} project
 * @param {string[]} parts
 */
async function writeOrLeaveNothing(project, parts) {
  try {
    await writeProject(project, parts);
  } catch (error) {
    // The folder was empty, so all that it holds is ours, and would only block a second try.
    for (const name of existsSync(project.root) ? readdirSync(project.root) : [])
      rmSync(join(project.root, name), { recursive: true });
    throw error;
  }
}

/** @param {string} cwd */
function makeRepository(cwd) {
  /** @param {string[]} args */
  const git = (...args) => spawnSync('git', args, { cwd, stdio: 'ignore' }).status === 0;
  if (git('rev-parse', '--git-dir') && !git('check-ignore', '.'))
    return 'The folder is inside a git repository, so no new one was made';
  if (!git('init')) return 'git is not installed, so no repository was made';
  const isCommitted = git('add', '--all') && git('commit', '--message', 'Start from Keelson');
  return isCommitted
    ? 'Made a git repository with a first commit'
    : 'Made a git repository; the first commit is yours to make';
}

/** @param {Project} project */
async function start(project) {
  // Ctrl-C reaches the dev loop by itself, which then ends this process in turn.
  process.on('SIGINT', () => {});
  await npm(project.root, ['run', '--silent', 'dev'], { show: true });
}

/** @param {string} path */
function quoted(path) {
  return /^[\w./\\-]+$/.test(path) ? path : `"${path.replace(/["$`]/g, '\\$&')}"`;
}
