import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');

/** Holds the fingerprint of the sources that dist/ was built from. */
const STAMP = join(ROOT, 'dist/.build');

/**
 * Compiles into dist/. The compiler's messages go to stderr.
 * @param {{ withTests?: boolean }} options
 * @returns {boolean} whether it succeeded
 */
export function build({ withTests = false } = {}) {
  if (!existsSync(TSC)) {
    console.error('The compiler is not installed. Run "npm install".');
    return false;
  }
  const sources = fingerprint();
  const { status } = spawnSync(process.execPath, [TSC, '-p', withTests ? 'test' : '.'], {
    cwd: ROOT,
    stdio: ['ignore', 2, 2],
  });
  if (status === 0) finishBuild(sources);
  return status === 0;
}

/**
 * Deletes the output of sources that are gone, and stamps the build.
 * @param {string} sources
 */
export function finishBuild(sources = '') {
  for (const file of filesIn('dist').filter((name) => /\.js(?:\.map)?$/.test(name))) {
    const source = file.slice('dist/'.length).replace(/\.js(?:\.map)?$/, '.ts');
    if (!existsSync(join(ROOT, source))) rmSync(join(ROOT, file));
  }
  mkdirSync(join(ROOT, 'dist'), { recursive: true });
  writeFileSync(STAMP, sources);
}

export function isStale() {
  return !existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== fingerprint();
}

function fingerprint() {
  const hash = createHash('sha256');
  for (const file of [...filesIn('app'), 'config/schema.ts', 'tsconfig.json']) {
    const stats = statSync(join(ROOT, file), { throwIfNoEntry: false });
    hash.update(`${file} ${stats?.size} ${stats?.ctimeMs}\n`);
  }
  return hash.digest('hex');
}

/** @param {string} folder */
function filesIn(folder) {
  if (!existsSync(join(ROOT, folder))) return [];
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((file) =>
    join(folder, file),
  );
}
