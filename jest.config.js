import { availableParallelism } from 'node:os';

// Tests run on the compiler's output, as production does.
export default {
  roots: ['dist'],
  testMatch: ['**/dist/**/test/**/*.test.js'],
  transform: {},
  coverageProvider: 'v8',
  testTimeout: 30_000,
  // Jest would leave one core idle, which is half of a small machine.
  maxWorkers: Math.min(availableParallelism(), 8),
};
