import { refuseIfConflicts } from '../merge/apply-changes.js';
import { CONFLICT_MARKER } from '../merge/merge-text.js';
import { Refusal } from '../project/command-line.js';
import { VERSION } from '../project/keelson-package.js';
import { readRecord, RECORD } from '../project/record.js';
import { formatted, mergeResource } from './merge-resource.js';
import { Name } from './names.js';
import {
  commandOf,
  recording,
  recordOf,
  renderResource,
  resourceName,
} from './recorded-resources.js';
import { loadTemplate } from './templates.js';
import { tidied } from './tidied.js';
import { compileErrors } from './write-checked.js';

/** @import { Project } from '../project/project.js' */
/** @import { Request } from './index.js' */
/** @import { Command } from './recorded-resources.js' */

const BY_HAND =
  'Add the field by hand, as "A field by hand" in node_modules/keelson/docs/generators.md describes.';

/**
 * Writes a resource as it was and as it is with more fields, and merges the difference into the team's files.
 * @param {Request} request
 * @param {boolean} isDryRun
 */
export async function addField(request, isDryRun) {
  const { project, typed, fields, rows = [] } = request;
  if (fields.length + rows.length === 0 && !request.flags.audited && !request.flags.csv)
    throw new Refusal('Name the field and its type, as in: field invoice due:date:optional');
  const recorded = findRecorded(project, resourceName(typed));
  const previous = { ...commandOf(recorded), migrations: recorded.migrations };
  const command = withFields(previous, request);

  if (request.flags.audited && previous.flags.audited && fields.length + rows.length === 0)
    throw new Refusal(`The resource ${recorded.name} is audited already.`);
  if (request.flags.csv && previous.flags.csv && fields.length + rows.length === 0)
    throw new Refusal(`The resource ${recorded.name} has CSV already.`);

  const template = await loadTemplate(project, 'field');
  const migration = template(Name.read(recorded.name, ''), {
    ...request,
    fields: command.fields,
    flags: command.flags,
    rows: command.rows,
    migrations: recorded.migrations,
    previous,
  });
  const extended = recordOf(command, migration.migrations ?? []);
  const [before, after] = [
    await renderResource(project, recorded),
    await renderResource(project, extended),
  ];
  const { changes, isDeleted } = await mergeResource(
    project,
    recorded.name,
    before.files,
    after.files,
  );
  if (isDeleted)
    throw new Refusal(
      `The files of ${recorded.name} are gone. Take it out of ${RECORD}, or generate it again.`,
    );

  const unsettled = [...changes.files.keys()].filter(
    (file) => project.has(file) && CONFLICT_MARKER.test(project.read(file)),
  );
  if (unsettled.length > 0)
    throw new Refusal(
      `Nothing was written. First settle the conflicts in:\n  ${unsettled.join('\n  ')}`,
    );
  const taken = Object.keys(migration.files).find((file) => project.has(file));
  if (taken) throw new Refusal(`Nothing was written, because ${taken} exists.`);
  const missing = [...after.shared].filter(
    ([file]) => !project.has(file) && !before.shared.has(file),
  );
  const added = await formatted(project, new Map([...missing, ...tidied(migration.files)]));
  for (const [file, text] of [...added, ...(await recording(project, extended))])
    changes.files.set(file, text);

  console.log(`${changes.describe()}\n`);
  if (isDryRun) return console.log('Nothing was written.');
  for (const [file, content] of changes.files) {
    if (content === undefined) project.delete(file);
    else project.write(file, content);
  }
  refuseIfConflicts(changes.conflicts, 'run "npm test"');
  // The field stays, since the team's own code can take it up only once it is there.
  const errors = await compileErrors(project);
  if (errors)
    throw new Refusal(`${errors}\nThe field has been added, and the code above has yet to follow.`);
  console.log(migration.next);
}

/**
 * @param {Project} project
 * @param {string} name
 */
function findRecorded(project, name) {
  const resources = readRecord(project)?.resources ?? [];
  const recorded = resources.find((resource) => resource.name === name);
  if (!recorded)
    throw new Refusal(
      `${RECORD} has no resource ${name}, so your changes cannot be told from what was generated. It has: ${resources.map((each) => each.name).join(', ') || 'none'}.\nA resource is recorded when version 0.3.0 or later generates it. ${BY_HAND}`,
    );
  if (recorded.version !== VERSION)
    throw new Refusal(
      `The resource ${name} is of version ${recorded.version}, and the installed keelson is ${VERSION}.\nRun "npm install", or upgrade the project. If an upgrade has passed it over: ${BY_HAND}`,
    );
  return recorded;
}

/**
 * @param {Command} previous
 * @param {Command} more
 * @returns {Command}
 */
function withFields(previous, { fields, flags: { audited, csv }, rows: added = [] }) {
  const rows = structuredClone(previous.rows ?? []);
  for (const list of added) {
    const same = rows.find(({ name }) => resourceName(name) === resourceName(list.name));
    if (same && list.fields.length === 0)
      throw new Refusal(`--rows ${list.name} needs fields after it.`);
    if (same) same.fields.push(...list.fields);
    else rows.push(list);
  }
  return {
    ...previous,
    flags: { ...previous.flags, ...(audited && { audited }), ...(csv && { csv }) },
    fields: [...previous.fields, ...fields],
    rows,
  };
}
