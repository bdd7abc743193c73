// Jest compiles each CommonJS library again for every test file. A vm.Script is compiled once, and
// still gives each sandbox functions and state of its own.

import { sep } from 'node:path';
import vm from 'node:vm';

/** A script would send its `import()` to the sandbox that compiled it. */
const DYNAMIC_IMPORT = /\bimport\s*[(/]/;

/** @type {Map<string, { code: string, script: vm.Script | undefined }>} By file and parameters. */
const compiled = new Map();

/** @returns {() => void} The way back to Node's own `compileFunction`. */
export function compileLibrariesOnce() {
  const { compileFunction } = vm;
  vm.compileFunction = (code, parameters = [], options = {}) => {
    const { filename = '', parsingContext } = options;
    if (parsingContext && filename.includes(`${sep}node_modules${sep}`)) {
      const script = scriptFor(filename, parameters.join(), code);
      if (script) return script.runInContext(parsingContext);
    }
    return compileFunction(code, parameters, options);
  };
  return () => {
    vm.compileFunction = compileFunction;
  };
}

/**
 * @param {string} filename
 * @param {string} parameters
 * @param {string} code
 */
function scriptFor(filename, parameters, code) {
  const key = `${filename}(${parameters})`;
  if (compiled.get(key)?.code !== code)
    compiled.set(key, { code, script: compile(filename, parameters, code) });
  return compiled.get(key)?.script;
}

/** @type {(filename: string, parameters: string, code: string) => vm.Script | undefined} */
function compile(filename, parameters, code) {
  if (DYNAMIC_IMPORT.test(code)) return undefined;
  try {
    return new vm.Script(`(function (${parameters}) {\n${code}\n})`, { filename, lineOffset: -1 });
  } catch {
    // Jest explains the error, or loads the file as an ES module.
    return undefined;
  }
}
