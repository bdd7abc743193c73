import { join } from 'node:path';
import { HAS_COMPILER } from '../build/builder.js';
import { Refusal } from '../project/command-line.js';
import { PACKAGE } from '../project/keelson-package.js';
import { runProgram } from '../project/programs.js';

/** @import { Project } from '../project/project.js' */

const BUILD = ['build', '--with-tests', '--if-stale'];
const CHECKS = [['cli', 'check'], BUILD];

/**
 * A name can clash with a class, a table or a route that exists, and a template can be wrong. The
 * compiler and the application's own check know.
 * @param {Project} project
 * @param {Map<string, string>} changes
 */
export async function writeUnlessItBreaks(project, changes) {
  const before = [...changes.keys()].map((file) => ({
    file,
    text: project.has(file) ? project.read(file) : undefined,
  }));
  const write = () => changes.forEach((text, file) => project.write(file, text));
  const undo = () => {
    for (const { file, text } of before) {
      if (text !== undefined) project.write(file, text);
      else if (project.has(file)) project.delete(file);
    }
  };
  /** @param {string[]} check */
  const run = (check) => runCheck(project, check);

  let isInterrupted = false;
  const interrupt = () => (isInterrupted = true);
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    write();
    // If this build succeeds it serves both checks, which would otherwise compile once each.
    const built = HAS_COMPILER && (await run(BUILD));
    if (!built) return;
    for (const check of CHECKS) {
      const { ok, output } = check === BUILD ? built : await run(check);
      if (ok && !isInterrupted) continue;
      undo();
      const wasInOrder = !isInterrupted && (await run(check)).ok;
      if (isInterrupted) throw new Refusal('Nothing was written.');
      if (wasInOrder)
        throw new Refusal(
          `${output}\nNothing was written, because of the clash above. Choose another name.`,
        );
      console.error(
        `The project did not pass "keelson ${check.join(' ')}" before, so the result could not be checked.`,
      );
      return write();
    }
  } catch (error) {
    undo();
    throw error;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

/**
 * What the compiler says of the project and its tests, if it finds fault.
 * @param {Project} project
 */
export async function compileErrors(project) {
  const built = HAS_COMPILER && (await runCheck(project, BUILD));
  return built && !built.ok ? built.output : undefined;
}

/**
 * @param {Project} project
 * @param {string[]} check
 */
function runCheck({ root }, check) {
  return runProgram(root, [process.execPath, join(PACKAGE, 'tools/main.js'), ...check]);
}
