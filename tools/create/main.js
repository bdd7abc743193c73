#!/usr/bin/env node
// npm create keelson

import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { intro, log, outro, spinner } from '@clack/prompts';
import { isInteractive, Refusal, runTool } from '../project/command-line.js';
import { Project } from '../project/project.js';
import { chooseParts, PART_LIST } from '../remove/choose-parts.js';
import { askForFolder, askForParts } from './questions.js';
import { writeProject } from './write-project.js';

const HELP = `Usage: npm create keelson DIR -- [--without a,b] [--no-install] [--no-git] [--start] [--yes]

  --without     Leave out these parts
  --no-install  Do not run npm install
  --no-git      Do not make a git repository
  --start       Start the project when it is ready
  --yes         Ask nothing

The parts:
${PART_LIST}`;

// `npm run` changes the folder, but a path is meant from where it was typed.
const HERE = process.env.npm_lifecycle_event === 'create' ? (process.env.INIT_CWD ?? '.') : '.';

await runTool(async () => {
  const flag = /** @type {const} */ ({ type: 'boolean' });
  const { values, positionals } = parseArgs({
    // npx passes on the `--` that npm create would drop.
    args: process.argv.slice(2).filter((argument) => argument !== '--'),
    allowPositionals: true,
    options: {
      without: { type: 'string', multiple: true },
      'no-install': flag,
      'no-git': flag,
      start: flag,
      yes: { ...flag, short: 'y' },
      help: { ...flag, short: 'h' },
    },
  });
  if (values.help) return console.log(HELP);
  const asks = isInteractive() && !values.yes;
  if (positionals.length > 1 || (positionals.length === 0 && !asks))
    throw new Refusal(`Name one folder, and put the flags after "--".\n\n${HELP}`);
  if (values.start && values['no-install'])
    throw new Refusal('--start needs the install. Leave out --no-install.');

  intro('Keelson');
  const project = new Project(resolve(HERE, positionals[0] ?? (await askForFolder())));
  refuseUnlessEmpty(project.root);
  const { all: without, dependents } = chooseParts(
    values.without ?? (asks ? await askForParts() : []),
  );
  if (dependents.length > 0)
    log.info(`Left out too, since they need a part that is: ${dependents.join(', ')}`);

  await step('Writing the project', () => writeOrLeaveNothing(project, without));
  const install = values['no-install']
    ? undefined
    : await step('Installing its dependencies', () =>
        project.npm(['install', '--include=dev', '--no-audit', '--no-fund']),
      );
  if (!values['no-git']) log.step(makeRepository(project.root));

  const steps = [
    `cd ${quoted(relative(HERE, project.root) || '.')}`,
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
  outro(`Ready. ${values.start ? 'Starting it; Ctrl-C stops it. Later:' : 'Next:'}\n${steps}`);
  if (values.start) await start(project);
});

/** @param {string} folder */
function refuseUnlessEmpty(folder) {
  if (!existsSync(folder) || (statSync(folder).isDirectory() && readdirSync(folder).length === 0))
    return;
  throw new Refusal(`${folder} is not an empty folder, so nothing was changed. Name a new one.`);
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
 * @param {string[]} without
 */
async function writeOrLeaveNothing(project, without) {
  try {
    await writeProject(project, without);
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
  await project.npm(['run', '--silent', 'dev'], { show: true });
}

/** @param {string} path */
function quoted(path) {
  return /^[\w./\\-]+$/.test(path) ? path : `"${path.replace(/["$`]/g, '\\$&')}"`;
}
