import { Refusal } from './command-line.js';
import { VERSION } from './keelson-package.js';

/** @import { Project } from './project.js' */

/**
 * All that is needed to write again what the creator wrote.
 * @typedef {{ version: string, title: string, parts: string[], resources?: RecordedResource[] }} ProjectRecord
 */

/**
 * And what the generator wrote. `version` is that of the generator.
 * @typedef {{ name: string, command: string[], version: string, migrations: string[] }} RecordedResource
 */

export const RECORD = 'keelson.json';

/**
 * @param {Project} project
 * @returns {ProjectRecord | undefined}
 */
export function readRecord(project) {
  if (!project.has(RECORD)) return undefined;
  const { version, title, parts, resources = [] } = project.readJson(RECORD) ?? {};
  if (!areTexts([version, title], parts))
    throw new Refusal(`${RECORD} needs a "version", a "title" and a list of "parts". Restore it.`);
  if (
    !Array.isArray(resources) ||
    !resources.every((each) =>
      areTexts([each?.name, each?.version], each?.command, each?.migrations),
    )
  )
    throw new Refusal(
      `In ${RECORD}, each of the "resources" needs a "name", a "version", and the lists "command" and "migrations". Restore it.`,
    );
  return { version, title, parts, resources };
}

/** @param {...unknown} lists */
function areTexts(...lists) {
  return lists.every(
    (list) => Array.isArray(list) && list.every((text) => typeof text === 'string'),
  );
}

/**
 * Why this package cannot say what the creator wrote for a project, if it cannot.
 * @param {ProjectRecord | undefined} record
 */
export function mismatchOf(record) {
  if (!record)
    return `${RECORD} is missing, so your changes cannot be told from the originals. The creator writes it`;
  return record.version === VERSION
    ? undefined
    : `the project is of version ${record.version}, and the installed keelson is ${VERSION}. Run "npm install", or upgrade the project`;
}

/**
 * @param {Project} project
 * @param {ProjectRecord} record
 */
export function recordText(project, { version, title, parts, resources = [] }) {
  const record = { version, title, parts, ...(resources.length > 0 && { resources }) };
  return project.format(RECORD, JSON.stringify(record, undefined, 2));
}
