import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath } from '#kernel';
import { run, succeed } from '../../kernel/support/processes.js';
import { scratchFolder, writeFiles } from '../../kernel/support/scratch.js';

export const CREATOR = ['node', projectPath('tools/create/main.js')];

export function projectAt(root: string) {
  return {
    root,
    read: (file: string) => readFileSync(join(root, file), 'utf8'),
    write: (files: Record<string, string>) => writeFiles(root, files),
    /** Runs an npm script that has to succeed. */
    npm: (script: string, ...args: string[]) =>
      succeed(root, ['npm', 'run', '-s', script, '--', ...args]),
    attempt: (script: string, ...args: string[]) =>
      run(root, ['npm', 'run', '-s', script, '--', ...args]),
    /** The text of every file that the project would commit, and of its `.env`. */
    files: () =>
      Object.fromEntries(
        listFiles(root, '').map((file) => [file, readFileSync(join(root, file), 'utf8')]),
      ),
  };
}

/** A project from the creator. It shares this repository's install. */
export async function newProject(without: string[] = []) {
  const parent = scratchFolder();
  await succeed(parent, [
    ...CREATOR,
    'shop',
    '--no-install',
    '--no-git',
    `--without=${without.join()}`,
  ]);
  symlinkSync(projectPath('node_modules'), join(parent, 'shop/node_modules'), 'junction');
  return projectAt(join(parent, 'shop'));
}

function listFiles(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(
      ({ name }) =>
        folder !== '' || !['node_modules', 'dist', '.git', 'log', 'data'].includes(name),
    )
    .flatMap((entry) =>
      entry.isDirectory() ? listFiles(root, `${folder}${entry.name}/`) : [folder + entry.name],
    );
}
