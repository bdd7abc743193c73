// What a template imports, also after `npm run generate -- --templates` has copied it into a project.

export { Refusal } from '../project/command-line.js';
export { applicationCodeOf } from '../parts/machinery.js';
export { tablesCreatedIn } from '../project/tables.js';
export { code } from './code.js';
export { Name } from './names.js';

/** @typedef {import('../project/project.js').Project} Project */

/**
 * @typedef {object} Request
 * @property {Project} project
 * @property {string} typed The name as it was typed.
 * @property {string[]} fields A resource's, such as `title:string`.
 * @property {string} [feature] An action's or a job's, from `cars/copy`.
 * @property {{ pages?: boolean, auth?: boolean, organisation?: boolean, audited?: boolean, csv?: boolean }} flags A resource's.
 * @property {{ name: string, fields: string[] }[]} [rows] A resource's, from `--rows`.
 * @property {string[]} [migrations] Those of a recorded resource that is written again.
 * @property {Pick<Request, 'fields' | 'rows'>} [previous] For a field, the resource without it.
 * @property {string[]} [defaults] A field's.
 */

/**
 * @typedef {object} Generated
 * @property {Record<string, string>} files They are formatted, and lose the imports that they do not use.
 * @property {Record<string, string>} [shared] Files that are written only if the project lacks them.
 * @property {import('./add-wiring.js').Wiring[]} wiring
 * @property {string[]} [migrations] All of a resource's, by name. With this, it is recorded in keelson.json.
 * @property {boolean} [isScoped] A resource's, if it has followed `--organisation`.
 * @property {boolean} [isAudited] And `--audited`.
 * @property {boolean} [hasCsv] And `--csv`.
 * @property {string} next What the user can do now.
 */

/** @typedef {(name: import('./names.js').Name, request: Request) => Generated} Kind */
