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
 * @property {Map<string, { files: Files, shared: Files }>} resources What its generator writes for each recorded resource.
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
    /** @type {(script: string, argument: string) => Promise<any>} */
    const ask = async (script, argument) => {
      const path = join(folder, 'node_modules/keelson/tools', script);
      const { ok, output } = installed.ok
        ? await runProgram(folder, [process.execPath, '--no-warnings', path, argument])
        : installed;
      if (ok) return JSON.parse(output);
      throw new Refusal(
        `${output.trim()}\n\nNothing was changed, because the project's own keelson (${tarball ?? keelson}) could not say what it wrote.`,
      );
    };
    const { files, secrets } = await ask(
      'skeleton/main.js',
      JSON.stringify({ ...record, resources: undefined }),
    );
    const isOwn = project.has('generators/resource.js');
    /** @type {Record<string, Record<'files' | 'shared', Record<string, string>>>} */
    const resources =
      record.resources?.length && !isOwn ? await ask('generate/recorded.js', project.root) : {};
    return {
      record,
      writtenTitle: record.title,
      files: new Map(Object.entries(files)),
      secrets,
      resources: new Map(
        Object.entries(resources).map(([name, each]) => [
          name,
          {
            files: new Map(Object.entries(each.files)),
            shared: new Map(Object.entries(each.shared)),
          },
        ]),
      ),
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
