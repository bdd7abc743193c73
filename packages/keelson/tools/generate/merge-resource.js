import { inStyle, mergeProject } from '../merge/merge-project.js';
import { Moves } from '../merge/moves.js';
import { readRecord } from '../project/record.js';
import { Name } from './names.js';

/** @import { Files } from '../project/draft.js' */
/** @import { Project } from '../project/project.js' */

/**
 * Brings the difference between two renderings of a resource into the team's files.
 * @param {Project} project
 * @param {string} resource Its recorded name.
 * @param {Files} before
 * @param {Files} after
 */
export async function mergeResource(project, resource, before, after) {
  const [old, next] = [await formatted(project, before), await formatted(project, after)];
  // Resources resemble each other, so another's file must not pass for a moved one of this resource.
  const name = Name.read(resource, '');
  const others = (readRecord(project)?.resources ?? [])
    .filter((other) => other.name !== resource)
    .map((other) => new RegExp(`/${Name.read(other.name, '').plural.kebab}[/.]`));
  const mention = new RegExp([name, name.plural].map(({ camel }) => camel).join('|'), 'i');
  const moves = new Moves(
    project,
    old,
    (file) => !others.some((other) => other.test(file)) && mention.test(project.read(file)),
  );
  const isDeleted = [...old.keys()].every((file) => !project.has(moves.placeOf(file)));
  return {
    isDeleted,
    changes: await mergeProject(project, old, next, { moves, keepsInsertions: true }),
  };
}

/**
 * @param {Project} project
 * @param {Files} files
 */
export async function formatted(project, files) {
  /** @type {Files} */
  const result = new Map();
  for (const [file, text] of files) result.set(file, await inStyle(project, file, text));
  return result;
}
