import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Refusal } from '../project/command-line.js';
import { PACKAGE } from '../project/keelson-package.js';
import { Project } from '../project/project.js';

export const KINDS = ['action', 'resource', 'field', 'middleware', 'command', 'migration', 'job'];

const OWN = 'generators/';
const shipped = new Project(join(PACKAGE, 'tools/generate'));

/**
 * The project's own template for a kind, or else the package's.
 * @param {Project} project
 * @param {string} kind
 * @returns {Promise<import('./index.js').Kind>}
 */
export async function loadTemplate(project, kind) {
  const own = `${OWN}${kind}.js`;
  const file = project.has(own) ? join(project.root, own) : join(shipped.root, `kinds/${kind}.js`);
  const template = (await import(pathToFileURL(file).href))[kind];
  if (typeof template !== 'function') throw new Refusal(`${own} must export a function ${kind}().`);
  return template;
}

/**
 * Copies the templates that the project does not have yet.
 * @param {Project} project
 * @param {boolean} isDryRun
 */
export async function copyTemplates(project, isDryRun) {
  for (const file of shipped.list('kinds/')) {
    const copy = file.replace('kinds/', OWN);
    console.log(`${project.has(copy) ? 'keep  ' : 'create'}  ${copy}`);
    if (!isDryRun && !project.has(copy))
      project.write(copy, await project.format(copy, shipped.read(file)));
  }
  if (isDryRun) return console.log('\nNothing was written.');
  console.log(`\nThe generators now use ${OWN}. Delete the folder to go back to Keelson's own.`);
}
