import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { projectPath } from '#kernel';
import { succeed } from '../../kernel/support/processes.js';

/** Version 0.1.0. */
const COMMIT = 'e8ae432';

/** A project as the release's own creator makes it, installed and built. It is made once, so leave it as it is. */
export async function releasedProject() {
  const project = join(tmpdir(), `keelson-release-${COMMIT}-${process.getuid?.()}`, 'shop');
  if (existsSync(join(project, 'dist/.build'))) return project;

  mkdirSync(dirname(project), { recursive: true, mode: 0o700 });
  const work = mkdtempSync(`${project}-`);
  const [source, made] = [join(work, 'source'), join(work, 'shop')];
  const install = ['npm', 'ci', '--ignore-scripts', '--prefer-offline', '--no-audit'];
  mkdirSync(source);
  await succeed(projectPath(), ['git', 'archive', '--output', join(work, 'source.tar'), COMMIT]);
  await succeed(source, ['tar', '-xf', '../source.tar']);
  await succeed(source, [...install, '--omit=dev']);
  await succeed(work, [
    'node',
    'source/tools/create/main.js',
    'shop',
    '--no-install',
    '--no-git',
    '--without=',
  ]);
  await succeed(made, install);
  await succeed(made, ['npm', 'run', 'build']);
  // Another test file may have been quicker.
  if (!existsSync(project)) renameSync(made, project);
  rmSync(work, { recursive: true });
  return project;
}
