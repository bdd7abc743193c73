import { PACKAGE } from '../project/keelson-package.js';
import { Project } from '../project/project.js';
import { readRecord } from '../project/record.js';
import { PARTS } from './parts.js';

const keelson = new Project(PACKAGE);

/**
 * The text of each source file behind some modules of the package, such as `keelson/jobs`.
 * @param {string[]} modules
 */
export function machineryOf(modules) {
  return modules
    .flatMap((module) => keelson.list(`${module.replace('keelson', 'src/parts')}/`))
    .map((file) => keelson.read(file));
}

/**
 * The text of each file in a project's app/, and of what its parts have in the package. The names of
 * tables, migrations and commands are taken in either.
 * @param {Project} project
 */
export function applicationCodeOf(project) {
  const parts = readRecord(project)?.parts ?? Object.keys(PARTS);
  return [
    ...project.list('app/').map((file) => project.read(file)),
    ...machineryOf(parts.flatMap((name) => PARTS[name]?.module ?? [])),
  ];
}
