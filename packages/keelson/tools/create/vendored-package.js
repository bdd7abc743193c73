import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { stow } from '../pack/stow.js';
import { Refusal } from '../project/command-line.js';
import { IS_CHECKOUT, PACKAGE } from '../project/keelson-package.js';
import { Project } from '../project/project.js';

/** @typedef {Awaited<ReturnType<typeof vendoredPackage>>} VendoredPackage */

/** The tarball of the package `keelson`, with its path in a project and the dependency that names it. */
export async function vendoredPackage() {
  if (IS_CHECKOUT) await stow();
  const tarball = new Project(PACKAGE).list('stowed/').find((file) => file.endsWith('.tgz'));
  if (!tarball) throw new Refusal('This creator was packed without its "prepare" script.');
  const path = `vendor/${basename(tarball)}`;
  return { path, dependency: `file:${path}`, bytes: readFileSync(join(PACKAGE, tarball)) };
}
