// keelson.json has each resource's command, from which its files can be written again.

import { Refusal } from '../project/command-line.js';
import { VERSION } from '../project/keelson-package.js';
import { readRecord, RECORD, recordText } from '../project/record.js';
import { Name } from './names.js';
import { readRequest } from './read-request.js';
import { loadTemplate } from './templates.js';
import { tidied } from './tidied.js';

/** @import { Project } from '../project/project.js' */
/** @import { RecordedResource } from '../project/record.js' */
/** @typedef {Pick<import('./index.js').Request, 'typed' | 'fields' | 'flags' | 'rows'>} Command */

/** @param {string} typed */
export function resourceName(typed) {
  return Name.read(typed, 'resource').singular.kebab;
}

/**
 * @param {Command} command
 * @param {string[]} migrations
 * @returns {RecordedResource}
 */
export function recordOf({ typed, fields, flags, rows = [] }, migrations) {
  const name = resourceName(typed);
  const command = [
    'resource',
    name,
    ...(fields.length > 0 ? fields : ['name:string']),
    ...Object.entries(flags).flatMap(([flag, isOn]) => (isOn ? `--${flag}` : [])),
    ...rows.flatMap((list) => ['--rows', list.name, ...list.fields]),
  ];
  return { name, command, version: VERSION, migrations };
}

/** @param {RecordedResource} recorded */
export function commandOf({ name, command }) {
  const { kind, request } = readRequest(command);
  if (kind !== 'resource' || !request)
    throw new Refusal(
      `In ${RECORD}, the command of ${name} is not that of a resource. Restore it.`,
    );
  return request;
}

/**
 * The text of keelson.json with a resource in it. A project without that file records nothing.
 * @param {Project} project
 * @param {RecordedResource} resource
 * @returns {Promise<[file: string, text: string][]>}
 */
export async function recording(project, resource) {
  const record = readRecord(project);
  if (!record) return [];
  const known = record.resources ?? [];
  const index = known.findIndex(({ name }) => name === resource.name);
  const resources = index === -1 ? [...known, resource] : known.with(index, resource);
  return [[RECORD, await recordText(project, { ...record, resources })]];
}

/**
 * What the templates write for a recorded resource, without its migrations and not yet formatted.
 * @param {Project} project
 * @param {RecordedResource} recorded
 */
export async function renderResource(project, recorded) {
  const request = { ...commandOf(recorded), project, migrations: recorded.migrations };
  const template = await loadTemplate(project, 'resource');
  const { files, shared = {} } = template(Name.read(request.typed, 'resource'), request);
  return { files: tidied(files), shared: tidied(shared) };
}
