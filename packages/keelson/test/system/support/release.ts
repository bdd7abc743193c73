import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { projectPath } from 'keelson';
import { succeed } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { projectAt, tool } from './projects.js';

const RELEASES = {
  '0.1.0': { commit: 'e8ae432', tools: 'tools', everyPart: [] },
  '0.2.0': {
    commit: '01cef5f',
    tools: 'packages/keelson/tools',
    everyPart: ['--with=mail,sso,telemetry'],
  },
};
export type Version = keyof typeof RELEASES;
export const VERSIONS = Object.keys(RELEASES) as Version[];

const INSTALL = ['npm', 'ci', '--ignore-scripts', '--prefer-offline', '--no-audit'];

/** Runs a release's own creator. */
async function create(version: Version, root: string, flags: string[]) {
  const { commit, tools } = RELEASES[version];
  const source = await madeOnce(version, 'source', async (folder) => {
    mkdirSync(folder);
    await succeed(projectPath(), ['git', 'archive', '--output', `${folder}.tar`, commit]);
    await succeed(folder, ['tar', '-xf', `${folder}.tar`]);
    // The creator runs on this repository's tools. What a project installs is in the release's lock file.
    symlinkSync(projectPath('node_modules'), join(folder, 'node_modules'), 'junction');
    if (version !== '0.1.0') await succeed(folder, ['node', join(tools, 'pack/prepare.js')]);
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

/** A kept folder links to one checkout's node_modules. */
const CHECKOUT = createHash('sha256').update(projectPath()).digest('hex').slice(0, 8);
const made = new Map<string, Promise<string>>();

/** A folder that is kept between runs. Of several test files that need it, one makes it and the others wait. */
function madeOnce(version: Version, name: string, make: (folder: string) => Promise<void>) {
  const place = join(tmpdir(), `keelson-release-${version}-${name}-${CHECKOUT}`);
  const kept = join(place, name);
  const provide = async () => {
    mkdirSync(place, { recursive: true, mode: 0o700 });
    const { underBuildLock } = await tool('build/build-lock.js');
    await underBuildLock(place, async () => {
      if (existsSync(kept)) return;
      const work = mkdtempSync(`${kept}-`);
      await make(join(work, name));
      renameSync(join(work, name), kept);
      rmSync(work, { recursive: true });
    });
    return kept;
  };
  if (!made.has(kept)) made.set(kept, provide());
  return made.get(kept)!;
}
