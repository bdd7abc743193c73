// What a template imports, also after `npm run generate -- --templates` has copied it into a project.

export { Refusal } from '../project/command-line.js';
export { Name } from './names.js';

/** @typedef {import('../project/project.js').Project} Project */

/**
 * @typedef {object} Generated
 * @property {Record<string, string>} files
 * @property {import('./add-wiring.js').Wiring[]} wiring
 * @property {string} next What the user can do now.
 */

/** @typedef {(name: import('./names.js').Name, context: { project: Project, typed: string }) => Generated} Kind */
