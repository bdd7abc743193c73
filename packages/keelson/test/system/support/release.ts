import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { projectPath } from 'keelson';
import { succeed } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { projectAt } from './projects.js';

const RELEASES = {
  '0.1.0': { commit: 'e8ae432', tools: 'tools', install: ['--omit=dev'], everyPart: [] },
  '0.2.0': {
    commit: '01cef5f',
    tools: 'packages/keelson/tools',
    install: ['--ignore-scripts=false'],
    everyPart: ['--with=mail,sso,telemetry'],
  },
};
export type Version = keyof typeof RELEASES;
export const VERSIONS = Object.keys(RELEASES) as Version[];

const INSTALL = ['npm', 'ci', '--ignore-scripts', '--prefer-offline', '--no-audit'];

/** Runs a release's own creator. */
async function create(version: Version, root: string, flags: string[]) {
  const { commit, tools, install } = RELEASES[version];
  const source = await madeOnce(version, 'source', async (folder) => {
    mkdirSync(folder);
    await succeed(projectPath(), ['git', 'archive', '--output', `${folder}.tar`, commit]);
    await succeed(folder, ['tar', '-xf', `${folder}.tar`]);
    await succeed(folder, [...INSTALL, ...install]);
  });
  await succeed('/', [
    'node',
    join(source, tools, 'create/main.js'),
    root,
    '--no-install',
    '--no-git',
    ...flags,
  ]);
}

/** A release's project with every part, installed and built. It is made once, so leave it as it is. */
export function releasedProject(version: Version) {
  return madeOnce(version, 'shop', async (folder) => {
    await create(version, folder, RELEASES[version].everyPart);
    await succeed(folder, INSTALL);
    await succeed(folder, ['npm', 'run', 'build']);
  });
}

/** A release's project for one test, not installed, in a repository with no commit. */
export async function oldProject(
  version: Version,
  flags: string[] = RELEASES[version].everyPart,
  name = 'shop',
) {
  const root = join(scratchFolder(), name);
  await create(version, root, flags);
  await succeed(root, ['git', 'init']);
  return projectAt(root);
}

async function madeOnce(version: Version, name: string, make: (folder: string) => Promise<void>) {
  const kept = join(
    tmpdir(),
    `keelson-release-${RELEASES[version].commit}-${process.getuid?.()}`,
    name,
  );
  if (existsSync(kept)) return kept;
  mkdirSync(dirname(kept), { recursive: true, mode: 0o700 });
  const work = mkdtempSync(`${kept}-`);
  await make(join(work, name));
  // Another test file may have been quicker.
  if (!existsSync(kept)) renameSync(join(work, name), kept);
  rmSync(work, { recursive: true });
  return kept;
}
