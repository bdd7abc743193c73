import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { projectPath } from 'keelson';
import { succeed } from '../../kernel/support/processes.js';

/** Version 0.1.0. */
const COMMIT = 'e8ae432';

const INSTALL = ['npm', 'ci', '--ignore-scripts', '--prefer-offline', '--no-audit'];

/** The command that runs the release's own creator. */
export async function releasedCreator() {
  const source = await madeOnce('source', async (folder) => {
    mkdirSync(folder);
    await succeed(projectPath(), ['git', 'archive', '--output', `${folder}.tar`, COMMIT]);
    await succeed(folder, ['tar', '-xf', `${folder}.tar`]);
    await succeed(folder, [...INSTALL, '--omit=dev']);
  });
  return ['node', join(source, 'tools/create/main.js')];
}

/** A project as the release's own creator makes it, installed and built. It is made once, so leave it as it is. */
export function releasedProject() {
  return madeOnce('shop', async (folder) => {
    await succeed('/', [...(await releasedCreator()), folder, '--no-install', '--no-git']);
    await succeed(folder, INSTALL);
    await succeed(folder, ['npm', 'run', 'build']);
  });
}

async function madeOnce(name: string, make: (folder: string) => Promise<void>) {
  const kept = join(tmpdir(), `keelson-release-${COMMIT}-${process.getuid?.()}`, name);
  if (existsSync(kept)) return kept;
  mkdirSync(dirname(kept), { recursive: true, mode: 0o700 });
  const work = mkdtempSync(`${kept}-`);
  await make(join(work, name));
  // Another test file may have been quicker.
  if (!existsSync(kept)) renameSync(join(work, name), kept);
  rmSync(work, { recursive: true });
  return kept;
}
