import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of the package `keelson`. */
export const PACKAGE = fileURLToPath(new URL('../../', import.meta.url));

export const MANIFEST = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));

/** @type {string} */
export const VERSION = MANIFEST.version;

/** In Keelson's own repository, the kernel has yet to be built and the skeleton to be gathered. */
export const IS_CHECKOUT = existsSync(join(PACKAGE, 'tsconfig.json'));
