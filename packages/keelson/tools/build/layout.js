// What a build reads and where it leaves its records, relative to the project.

export const SOURCES = ['app/', 'config/schema.ts', 'package.json', 'tsconfig.json'];
export const TEST_SOURCES = [...SOURCES, 'test/'];

/** It holds what a build says about itself, which `tsc` alone leaves out. */
export const STAMPED = 'dist/config/schema.js';

/** The inputs that dist/ was built from. */
export const STAMP = 'dist/.build';

/** The modules of the package that app/ imports, one in each line. The start loads them first. */
export const IMPORTS = 'dist/.imports';

/** The tests' build once more, in one file, which no other build changes under a running Jest. */
export const TEST_BUILD = 'dist/.tests';

/**
 * @typedef {object} TestBuild
 * @property {import('./inputs.js').Inputs} inputs
 * @property {Record<string, { code: string, map?: string }>} modules By source file.
 */
