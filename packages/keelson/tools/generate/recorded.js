// A later version's upgrade runs this file to learn what this version writes for a project's resources,
// so its path, its argument (the project's folder) and its output never change.

import { Refusal } from '../project/command-line.js';
import { VERSION } from '../project/keelson-package.js';
import { Project } from '../project/project.js';
import { readRecord } from '../project/record.js';
import { renderResource } from './recorded-resources.js';

const project = new Project(process.argv[2] ?? '');
/** @type {Record<string, { files: object, shared: object }>} A resource that cannot be written is left out. */
const resources = {};
for (const recorded of readRecord(project)?.resources ?? []) {
  if (recorded.version !== VERSION) continue;
  try {
    const { files, shared } = await renderResource(project, recorded);
    resources[recorded.name] = {
      files: Object.fromEntries(files),
      shared: Object.fromEntries(shared),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}
console.log(JSON.stringify(resources));
