import { mergeInto } from '../merge/merge-project.js';
import { CODE_FILE, isOfPackage, specifiersIn } from '../project/imports.js';
import { withNewCommands } from './releases/leave-copies.js';

/** @import { Changes } from '../merge/changes.js' */

const SECTIONS = ['dependencies', 'devDependencies', 'optionalDependencies'];

/**
 * Merges package.json. It comes last, since it depends on what the project's code still imports.
 * @param {Changes} changes
 * @param {{ before: any, after: any }} manifests What the creator wrote then and writes now. They are changed.
 * @param {string} dependency This version's package.
 */
export function mergeManifest(changes, { before, after }, dependency) {
  const yours = changes.project.readJson('package.json');
  /** @type {(section: string, key: string, value: string) => void} */
  const impose = (section, key, value) => {
    before[section][key] = yours[section]?.[key];
    after[section][key] = value;
  };
  impose('dependencies', 'keelson', dependency);
  for (const [name, command] of Object.entries(yours.scripts ?? {}))
    if (withNewCommands(command) !== command) impose('scripts', name, withNewCommands(command));

  const imported = changes
    .sources()
    .filter((file) => CODE_FILE.test(file))
    .flatMap((file) => specifiersIn(changes.textOf(file)));
  for (const section of SECTIONS) {
    for (const name of Object.keys(before[section] ?? {})) {
      const isDropped = SECTIONS.every((each) => !after[each]?.[name]);
      const isUsed = imported.some((specifier) =>
        isOfPackage(specifier, name.replace('@types/', '')),
      );
      // It then counts as the team's own.
      if (isDropped && isUsed) delete before[section][name];
    }
  }
  const [old, next] = [before, after].map((manifest) => JSON.stringify(manifest, undefined, 2));
  return mergeInto(changes, 'package.json', old, next);
}
