import { applicationCodeOf, machineryOf } from '../parts/machinery.js';
import { PARTS } from '../parts/parts.js';
import { Refusal } from '../project/command-line.js';
import { tablesCreatedIn } from '../project/tables.js';

/** @import { Changes } from '../merge/changes.js' */
/** @import { Files } from '../project/draft.js' */

/**
 * Refuses parts whose files or tables the project has for a purpose of its own. No merge can make
 * one file of two that only share a name.
 * @param {Changes} changes
 * @param {string[]} names The parts that come.
 * @param {Files} newFiles What the creator writes only with them.
 */
export function refuseClashes({ project, conflicts }, names, newFiles) {
  const files = conflicts.filter((file) => newFiles.has(file));

  const added = [...newFiles].filter(([file]) => file.startsWith('app/') && !project.has(file));
  const needed = [
    ...added.map(([, text]) => text),
    ...machineryOf(names.flatMap((name) => PARTS[name]?.module ?? [])),
  ].flatMap(tablesCreatedIn);
  const tables = applicationCodeOf(project)
    .flatMap(tablesCreatedIn)
    .filter((table) => needed.includes(table));
  if (files.length + tables.length === 0) return;

  throw new Refusal(
    [
      `Nothing was changed, because ${names.join(', ')} needs names that this project uses:`,
      ...files.map((file) => `  the file ${file}`),
      ...[...new Set(tables)].map((table) => `  the table ${table}`),
      files.length > 0 &&
        'Rename each file, with the names that it exports. A resource that is named like the part needs another name for its folders too, such as "work-order" for "job", since "remove" deletes the part\'s folders.',
      tables.length > 0 &&
        'A table needs another name in the migration that creates it, and in databases that have it already.',
    ]
      .filter(Boolean)
      .join('\n'),
  );
}
