import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { repository } from '../tools/pack/repository.js';
import { DEFAULT_PARTS } from '../tools/parts/choose-parts.js';
import { npm } from '../tools/project/programs.js';
import { Project } from '../tools/project/project.js';
import { addRoutes } from './contestants.js';

/**
 * Makes a project with an earlier version's own creator, and installs what that version locked.
 * @param {string} commit Of version 0.2.0 or later.
 * @param {'bare' | 'as created'} kind
 */
export async function prepareRelease(commit, kind) {
  // Inside the repository, Jest would find a second package named keelson.
  const folder = join(tmpdir(), `keelson-bench-${commit}`);
  const source = join(folder, 'source');
  const project = new Project(join(folder, kind.replace(' ', '-')));
  /** @type {(program: string, ...args: string[]) => unknown} */
  const run = (program, ...args) => execFileSync(program, args, { cwd: source, stdio: 'pipe' });

  if (!existsSync(join(source, 'packages/keelson/stowed'))) {
    rmSync(source, { recursive: true, force: true });
    mkdirSync(source, { recursive: true });
    run('git', '-C', repository.root, 'archive', '--output', `${source}.tar`, commit);
    run('tar', '-xf', `${source}.tar`);
    symlinkSync(join(repository.root, 'node_modules'), join(source, 'node_modules'), 'junction');
    run(process.execPath, 'packages/keelson/tools/pack/prepare.js');
  }
  rmSync(project.root, { recursive: true, force: true });
  const flags = [
    '--no-install',
    '--no-git',
    `--without=${kind === 'bare' ? DEFAULT_PARTS.join() : ''}`,
  ];
  run(process.execPath, 'packages/keelson/tools/create/main.js', project.root, ...flags);
  await npm(project.root, ['ci', '--silent', '--ignore-scripts'], { show: true });
  addRoutes(project, kind, ['bench']);
  await npm(project.root, ['run', '--silent', 'build'], { show: true });
  return { name: `${commit}, ${kind}`, cwd: project.root, script: 'dist/app/main.js' };
}
