import { createHash } from 'node:crypto';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildKernel } from '../build/build-kernel.js';
import { Refusal } from '../project/command-line.js';
import { MANIFEST, PACKAGE, VERSION } from '../project/keelson-package.js';
import { inScratchFolder, npm } from '../project/programs.js';
import { Project } from '../project/project.js';
import { gatherSkeleton } from './gather-skeleton.js';
import { repository, SHIPPED } from './repository.js';

const keelson = new Project(PACKAGE);

/** Brings `stowed/` up to date, which is all that the creator needs once it has left the repository. */
export async function stow() {
  if (!buildKernel()) throw new Refusal('The kernel does not compile.');
  const skeleton = JSON.stringify(Object.fromEntries(gatherSkeleton()));
  const files = packageFiles().set('stowed/skeleton.json', skeleton);
  // npm keeps an old copy of a tarball unless its name changes with its content.
  const hash = createHash('sha256')
    .update(JSON.stringify([...files]))
    .digest('hex');
  const tarball = `stowed/keelson-${VERSION}-${hash.slice(0, 10)}.tgz`;

  replace('stowed/lock.json', repository.read('package-lock.json'));
  if (!keelson.has(tarball)) {
    replace('stowed/skeleton.json', skeleton);
    replace(tarball, await pack(files));
  }
  for (const old of keelson.list('stowed/').filter((file) => file.endsWith('.tgz')))
    if (old !== tarball) rmSync(join(PACKAGE, old), { force: true });
}

function packageFiles() {
  /** @type {(from: Project, paths: string[]) => [string, string][]} */
  const gather = (from, paths) =>
    paths
      .flatMap((path) => from.list(path).sort())
      // Of the tools, every file but a hidden one, since a generator's template may be of any kind.
      .filter((file) => /(?:\.(?:[jt]s|map|md|txt)|LICENSE)$|^tools\/.*\/[^.][^/]*$/.test(file))
      .map((file) => [file, from.read(file).replaceAll('\r\n', '\n')]);
  return new Map([
    ['package.json', `${JSON.stringify({ ...MANIFEST, private: undefined }, undefined, 2)}\n`],
    ...gather(keelson, SHIPPED),
    ...gather(repository, ['docs/', 'LICENSE']),
  ]);
}

/** @param {Map<string, string>} files */
function pack(files) {
  return inScratchFolder(async (folder) => {
    const staged = new Project(folder);
    for (const [file, text] of files) staged.write(file, text);
    // An `npm pack` that runs this passes its own flags on.
    const flags = ['--pack-destination=.', '--dry-run=false', '--ignore-scripts'];
    const { ok, output } = await npm(folder, ['pack', ...flags]);
    if (!ok) throw new Refusal(`${output}\nThe package keelson could not be packed.`);
    return readFileSync(join(folder, `keelson-${VERSION}.tgz`));
  });
}

/**
 * In one step, since another creator may be reading the file.
 * @param {string} file
 * @param {string | Buffer} content
 */
function replace(file, content) {
  if (keelson.has(file) && keelson.read(file) === content) return;
  const partial = `${file}.${process.pid}`;
  keelson.write(partial, content);
  renameSync(join(PACKAGE, partial), join(PACKAGE, file));
}
