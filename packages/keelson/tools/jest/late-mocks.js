// Under CommonJS, Jest moves `jest.mock` above a file's imports. An ES module's imports come first.

const MOCK = /^\s*jest\.mock\(\s*(['"`])(?<name>.+?)\1/gm;
const ADVICE =
  'Rebind a port with startApp({ override }), or use jest.unstable_mockModule() and import().';

/**
 * Refuses a mock of the project's own file. One of a CommonJS library still reaches what is loaded
 * later, as by `startApp`, so it only gets a warning.
 * @param {string} source
 * @returns {string} Code that prints the warning, if there is one.
 */
export function checkMocks(source) {
  const names = [...source.matchAll(MOCK)].map(({ groups }) => groups?.name ?? '');
  if (names.some((name) => name.startsWith('.')))
    throw new Error(`jest.mock() has no effect on an ES module. ${ADVICE}`);
  if (names.length === 0 || /\bawait import\(/.test(source)) return '';

  const warning = `jest.mock() runs after this file's imports, which still get the real ${names.join(', ')}. ${ADVICE}`;
  return `\nconsole.warn(${JSON.stringify(warning)});`;
}
