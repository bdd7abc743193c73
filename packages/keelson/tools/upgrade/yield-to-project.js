// What a version adds may be there already, as the team's own. Theirs stays as it is.

import { posix } from 'node:path';
import { isSameContent } from '../project/same-content.js';
import { inStyle } from '../merge/merge-project.js';

/** @import { Draft } from '../project/draft.js' */
/** @import { Project } from '../project/project.js' */
/** @typedef {{ project: Project, before: Draft, after: Draft }} Sides */

const SEED_COMMAND = 'app/src/console/customers/seed-command.ts';
const CUSTOMER_SEEDER = 'app/src/application/customers/customer-seeder.ts';
const CUSTOMER_WIRING = 'app/wiring/customers.ts';

/**
 * Changes what the creator writes now, and gives the notes that say so.
 * @param {Sides} sides
 */
export async function yieldToProject(sides) {
  return [
    ...(await keepEditedSeedCommand(sides)),
    ...(await renameClashingFiles(sides)),
    ...notesOnNames(sides),
  ];
}

/**
 * Before the database had `db:seed`, the example's was the place for a team's own seeds.
 * @param {Sides} sides
 */
async function keepEditedSeedCommand({ project, before, after }) {
  const released = before.files.get(SEED_COMMAND);
  if (!released?.includes("'db:seed'")) return [];
  const isThere = project.has(SEED_COMMAND);
  if (isThere && (await isAsWritten(project, SEED_COMMAND, released))) return [];
  // The example's seeder may not fit the team's customers.
  after.delete(CUSTOMER_SEEDER);
  after.write(SEED_COMMAND, released);
  after.write(
    CUSTOMER_WIRING,
    after
      .read(CUSTOMER_WIRING)
      .replace(/^import \{(?=[^}]*\} from '#kernel')/m, '$& Command,')
      .replace(', Seeder }', ' }')
      .replace(
        /^import .*customer-seeder.*/m,
        "import { SeedCommand } from '../src/console/customers/seed-command.js';",
      )
      .replace('(Seeder).to(CustomerSeeder)', '(Command).to(SeedCommand)'),
  );
  if (!isThere) return [];
  return [
    `db:seed stays yours, since you edited ${SEED_COMMAND}. To run Keelson's, with the seeders of generated resources, make yours a Seeder`,
  ];
}

/**
 * A new file whose path the team uses comes under another name, with all that refers to it.
 * @param {Sides} sides
 */
async function renameClashingFiles({ project, before, after }) {
  const notes = [];
  for (const file of Array.from(after.files.keys())) {
    const isNew = /^(?:app|test|templates)\/.*\.(?:ts|twig)$/.test(file) && !before.files.has(file);
    if (!isNew || !project.has(file) || (await isAsWritten(project, file, after.read(file))))
      continue;
    const renamed = file.replace(/[^/]+$/, 'keelson-$&');
    after.write(renamed, after.read(file));
    after.delete(file);
    for (const [other, text] of after.files)
      if (/\.(?:ts|twig)$/.test(other)) after.write(other, relinked(other, text, file));
    notes.push(`${file} stays yours, and Keelson's new file of that name comes as ${renamed}`);
  }
  return notes;
}

/**
 * @param {string} file
 * @param {string} text
 * @param {string} target
 */
function relinked(file, text, target) {
  return text.replace(/(?<=')[\w./-]+\.(?:js|twig)(?=')/g, (path) => {
    const named = path.endsWith('.twig')
      ? `templates/${path}`
      : posix.join(posix.dirname(file), path).replace(/js$/, 'ts');
    return named === target ? path.replace(/[^/]+$/, 'keelson-$&') : path;
  });
}

/**
 * These yield as the application starts. A route's path may be put together, so this only tells where to look.
 * @param {Sides} sides
 */
function notesOnNames({ project, before, after }) {
  /** @type {(pattern: RegExp) => string | undefined} */
  const ownFileWith = (pattern) =>
    project
      .list('app/')
      .find(
        (file) => pattern.test(project.read(file)) && !pattern.test(before.files.get(file) ?? ''),
      );
  /** @type {(text: string) => boolean} */
  const isAdded = (text) =>
    [before, after]
      .map(({ files }) => [...files.values()].some((each) => each.includes(text)))
      .join() === 'false,true';

  /** @type {(className: string, name: string) => string | false | undefined} */
  const onOwnCommand = (className, name) => {
    const file = isAdded(className) && ownFileWith(new RegExp(`name\\b.*['"\`]${name}['"\`]`));
    return (
      file && `${name} stays yours, from ${file}. Keelson's takes its place only if you remove that`
    );
  };

  const admin = isAdded('/admin/users') && ownFileWith(/['"`](?:\/admin['"`/]|admin\/)/);
  return [
    onOwnCommand('SeedDatabaseCommand', 'db:seed'),
    onOwnCommand('RunJobCommand', 'jobs:run'),
    isAdded('/admin/users') &&
      'Users with the role admin get /admin/users, where they give roles and disable users. If that is more than yours should do, delete its line in app/wiring/account-pages.ts',
    admin &&
      `If your routes answer /admin/users, as those of ${admin} may, they keep it, and Keelson's new page is left out. The start logs that`,
  ].filter((note) => typeof note === 'string');
}

/**
 * @param {Project} project
 * @param {string} file
 * @param {string} text
 */
async function isAsWritten(project, file, text) {
  const yours = project.read(file);
  return yours === text || isSameContent(file, await inStyle(project, file, text), yours);
}
