import { formatted, mergeResource } from '../generate/merge-resource.js';
import { renderResource } from '../generate/recorded-resources.js';
import { mergeProject } from '../merge/merge-project.js';
import { Moves } from '../merge/moves.js';
import { Refusal } from '../project/command-line.js';
import { VERSION } from '../project/keelson-package.js';

/** @import { Changes } from '../merge/changes.js' */
/** @import { Files } from '../project/draft.js' */
/** @import { RecordedResource } from '../project/record.js' */
/** @import { Origin } from './origin.js' */

/**
 * Merges what the generator writes differently today into the recorded resources, and gives their new records.
 * @param {Changes} changes
 * @param {Origin} origin
 * @returns {Promise<RecordedResource[]>}
 */
export async function upgradeResources(changes, { record, resources: written }) {
  const { project } = changes;
  const recorded = record.resources ?? [];
  if (recorded.length > 0 && project.has('generators/resource.js')) {
    changes.notes.push(
      'Your resources stay as they are, since they come from your own templates in generators/',
    );
    return recorded.map((resource) => ({ ...resource, version: VERSION }));
  }

  /** @type {[before: Files, after: Files]} */
  const shared = [new Map(), new Map()];
  const upgraded = [];
  for (const resource of recorded) {
    const before = written.get(resource.name);
    const after = await renderResource(project, resource).catch((/** @type {unknown} */ error) => {
      if (error instanceof Refusal) return undefined;
      throw error;
    });
    const merged =
      before && after && (await mergeResource(project, resource.name, before.files, after.files));
    upgraded.push(merged ? { ...resource, version: VERSION } : resource);
    if (!merged)
      changes.notes.push(
        `The resource ${resource.name} stays as it is, since its recorded command no longer fits the project`,
      );
    if (!before || !after || !merged || merged.isDeleted) continue;
    changes.include(merged.changes);
    for (const [index, files] of [before.shared, after.shared].entries())
      for (const [file, text] of files) shared[index]?.set(file, text);
  }

  const [old, next] = [await formatted(project, shared[0]), await formatted(project, shared[1])];
  // These files are small and alike, so only one that has kept its name counts as moved.
  const moves = new Moves(project, old, (file) =>
    [...old.keys()].some((each) => each.split('/').at(-1) === file.split('/').at(-1)),
  );
  changes.include(await mergeProject(project, old, next, { moves }));
  return upgraded;
}
