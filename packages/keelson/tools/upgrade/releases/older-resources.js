// Resources of 0.1.0 and 0.2.0 were not recorded, so an upgrade reaches only the files that they share.

import { readFileSync } from 'node:fs';
import { inStyle } from '../../merge/merge-project.js';
import { isSameContent } from '../../project/same-content.js';
import { MANUAL } from '../../remove/plan-removal.js';

/** @import { Changes } from '../../merge/changes.js' */

/** @type {Record<string, (old: string) => string>} */
const FIXED = {
  'app/src/http/rules/is-day.ts': () => "export { IsDay } from 'keelson/forms/http';\n",
  'app/src/http/rules/is-exact-decimal.ts': () =>
    "export { IsExactDecimal } from 'keelson/forms/http';\n",
  // Their forms show UTC, whatever time zone their user may come to have.
  'app/src/http/rules/is-moment.ts': () =>
    "export { IsUtcMoment as IsMoment } from 'keelson/forms/http';\n",
  'app/src/infrastructure/in-memory-tables.ts': () =>
    "export { InMemoryTables, type InMemoryTable } from 'keelson/resources';\n",
  'app/src/http/views/choices.ts': (old) =>
    old.replace(
      /return total > .*/,
      `const sorted = items.toSorted((a, b) => labelOf(a).localeCompare(labelOf(b), 'en', { numeric: true }));
      return total > items.length ? undefined : new Map(sorted.map((item) => [item.id, labelOf(item)]));`,
    ),
};

/** @param {Changes} changes */
export async function fixOlderResources(changes) {
  const { project, notes } = changes;
  for (const [file, fix] of Object.entries(FIXED).filter(([each]) => project.has(each))) {
    const old = readFileSync(
      new URL(`shared-0.2.0/${file.split('/').at(-1)}.txt`, import.meta.url),
      'utf8',
    );
    const [yours, fixed] = [project.read(file), await inStyle(project, file, fix(old))];
    if (isSameContent(file, await inStyle(project, file, old), yours))
      changes.files.set(file, fixed);
    else if (!isSameContent(file, fixed, yours))
      notes.push(
        `${file} stays since you edited it, and so lacks its fix. "Older resources" in ${MANUAL}upgrading.md has it`,
      );
  }

  const older = project
    .list('app/wiring/')
    .map((file) => file.replace(/^app\/wiring\/|\.ts$/g, ''))
    .filter((name) => {
      const useCases = `app/src/application/${name}/manage-${name}.ts`;
      return project.has(useCases) && !project.read(useCases).includes('keelson/resources');
    });
  if (older.length > 0)
    notes.push(
      `An older version generated ${older.join(', ')}. Their forms now refuse a mistyped date or amount, but the upgrade cannot fix their own code: a second tab still undoes the first, a double click works twice, a policy's filter is dropped if toColumns() lacks its field, a reference may lead to a hidden row, and there is no search and no "generate field". See "Older resources" in ${MANUAL}upgrading.md`,
    );
}
