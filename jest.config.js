// Tests run on the compiler's output, as production does.
export default {
  roots: ['dist'],
  testMatch: ['**/dist/test/**/*.test.js'],
  transform: {},
  coverageProvider: 'v8',
  testTimeout: 30_000,
};
