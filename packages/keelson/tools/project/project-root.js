import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from './command-line.js';
import { preferToolsOf } from './dev-tools.js';
import { foldersAround } from './folders-around.js';
import { PACKAGE } from './keelson-package.js';

/** The project that a tool works on: the one around the working folder, or around this package. */
export const ROOT = findProject();
preferToolsOf(ROOT);

function findProject() {
  const root = [process.cwd(), PACKAGE].flatMap(foldersAround).find((folder) => {
    const file = join(folder, 'package.json');
    return existsSync(file) && /"#kernel"\s*:/.test(readFileSync(file, 'utf8'));
  });
  if (root) return root;
  throw new Refusal('Run this in a Keelson project: no package.json here imports "#kernel".');
}
