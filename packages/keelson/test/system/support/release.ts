import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { projectPath } from 'keelson';
import { succeed } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { madeOnce } from './made-once.js';
import { projectAt } from './projects.js';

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
  const source = await madeOnce(kept(version, 'source'), async (folder) => {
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
  return madeOnce(kept(version, 'shop'), async (folder) => {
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
  const written = await madeOnce(kept(version, name + flags.join(''), name), (folder) =>
    create(version, folder, flags),
  );
  const root = join(scratchFolder(), name);
  cpSync(written, root, { recursive: true });
  await succeed(root, ['git', 'init']);
  return projectAt(root);
}

/** A kept folder links to one checkout's node_modules. */
const CHECKOUT = createHash('sha256').update(projectPath()).digest('hex').slice(0, 8);

/** A release never changes, so what is made from it is kept between runs. */
function kept(version: Version, kind: string, name = kind) {
  return join(tmpdir(), `keelson-release-${version}-${kind}-${CHECKOUT}`, name);
}
