// `preset: 'keelson'`. Jest sees the TypeScript sources, and runs the compiler's output for them.

import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { ensureModuleSupport } from './module-support.js';

await ensureModuleSupport();

/** @param {string} file */
const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const NOT_SOURCE = '<rootDir>/(?:coverage|data|dist|log|vendor)/';

/** @type {import('jest').Config} */
export default {
  testMatch: ['**/*.{test,spec}.{ts,js}'],
  testPathIgnorePatterns: ['/node_modules/', NOT_SOURCE],
  testTimeout: 30_000,
  // Jest would leave one core idle, which is half of a small machine.
  maxWorkers: Math.min(availableParallelism(), 8),
  // Node never frees a sandbox that has loaded ES modules, so a worker grows with each test file.
  // One that is replaced at this size of its heap stays under 1 GB in all.
  workerIdleMemoryLimit: '300MB',
  // Freeing that heap can outlast Jest's half second on a busy machine, which it reports as a leak.
  workerGracefulExitTimeout: 5000,

  testEnvironment: here('environment.js'),
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.m?ts$': here('transformer.js') },
  resolver: here('resolver.js'),

  // Jest watches only the files that it takes for modules.
  moduleFileExtensions: 'js mjs cjs ts mts json node twig yaml yml toml ini xml properties'.split(
    ' ',
  ),
  dependencyExtractor: here('dependency-extractor.js'),
  watchPathIgnorePatterns: [NOT_SOURCE],
  watchPlugins: [here('watch-plugin.js')],

  coverageProvider: 'v8',
  coveragePathIgnorePatterns: ['/node_modules/', NOT_SOURCE],
};
