import { Refusal } from './command-line.js';
import { VERSION } from './keelson-package.js';

/** @import { Project } from './project.js' */

/**
 * All that is needed to write again what the creator wrote.
 * @typedef {{ version: string, title: string, parts: string[] }} ProjectRecord
 */

export const RECORD = 'keelson.json';

/**
 * @param {Project} project
 * @returns {ProjectRecord | undefined}
 */
export function readRecord(project) {
  if (!project.has(RECORD)) return undefined;
  const { version, title, parts } = project.readJson(RECORD) ?? {};
  if (Array.isArray(parts) && [version, title, ...parts].every((text) => typeof text === 'string'))
    return { version, title, parts };
  throw new Refusal(`${RECORD} needs a "version", a "title" and a list of "parts". Restore it.`);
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
export function recordText(project, { version, title, parts }) {
  return project.format(RECORD, JSON.stringify({ version, title, parts }, undefined, 2));
}
