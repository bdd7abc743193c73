import { join, resolve } from 'node:path';
import { Refusal } from '../project/command-line.js';
import { loadPrettier } from '../project/dev-tools.js';
import { inScratchFolder, npm, runProgram } from '../project/programs.js';
import { Project } from '../project/project.js';

/** @import { Files } from '../project/draft.js' */
/** @import { ProjectRecord } from '../project/record.js' */

/**
 * What an earlier version's creator wrote for a project.
 * @typedef {object} Origin
 * @property {ProjectRecord} record
 * @property {string} writtenTitle The title that `files` were written with.
 * @property {Files} files
 * @property {string[]} secrets
 * @property {Files} copied The kernel and tools, where that version copied them into the project.
 */

/**
 * Asks the package that the project depends on. It is installed apart, as node_modules may be stale.
 * @param {Project} project
 * @param {ProjectRecord} record
 * @returns {Promise<Origin>}
 */
export function originFromPackage(project, record) {
  const tarball = tarballOf(project);
  const keelson = tarball ? `file:${resolve(project.root, tarball)}` : record.version;
  return inScratchFolder(async (folder) => {
    const scratch = new Project(folder);
    const dependencies = { keelson, prettier: loadPrettier().version };
    scratch.write('package.json', JSON.stringify({ dependencies }));
    if (project.has('.npmrc')) scratch.write('.npmrc', project.read('.npmrc'));
    const flags = ['--legacy-peer-deps', '--ignore-scripts', '--prefer-offline', '--dry-run=false'];
    const installed = await npm(folder, ['install', '--no-audit', ...flags]);
    const script = join(folder, 'node_modules/keelson/tools/skeleton/main.js');
    const { ok, output } = installed.ok
      ? await runProgram(folder, [
          process.execPath,
          '--no-warnings',
          script,
          JSON.stringify(record),
        ])
      : installed;
    if (!ok)
      throw new Refusal(
        `${output.trim()}\n\nNothing was changed, because the project's own keelson (${tarball ?? keelson}) could not say what it wrote.`,
      );
    const { files, secrets } = JSON.parse(output);
    return {
      record,
      writtenTitle: record.title,
      files: new Map(Object.entries(files)),
      secrets,
      copied: new Map(),
    };
  });
}

/**
 * The path of the vendored package that a project depends on.
 * @param {Project} project
 */
export function tarballOf(project) {
  return /"keelson"\s*:\s*"file:(?:\.\/)?([^"]+\.tgz)"/.exec(project.read('package.json'))?.[1];
}
