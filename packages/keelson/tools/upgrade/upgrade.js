import { vendoredPackage } from '../create/vendored-package.js';
import { applyChanges, refuseIfConflicts } from '../merge/apply-changes.js';
import { CONFLICT_MARKER } from '../merge/merge-text.js';
import { confirm, isDryRun, Refusal } from '../project/command-line.js';
import { VERSION } from '../project/keelson-package.js';
import { readRecord, RECORD } from '../project/record.js';
import { MANUAL } from '../remove/plan-removal.js';
import { refuseUnlessClean, refuseUnlessTracked } from './git-tree.js';
import { originFromPackage, tarballOf } from './origin.js';
import { planUpgrade } from './plan-upgrade.js';
import { originOfFirstRelease } from './releases/origin-0.1.0.js';

/** @import { Project } from '../project/project.js' */

/**
 * Brings a project to this version.
 * @param {Project} project
 * @param {{ 'dry-run'?: boolean, 'no-install'?: boolean, force?: boolean, yes?: boolean, base?: string }} flags
 */
export async function upgrade(project, flags) {
  const record = recordOf(project);
  const keelson = await vendoredPackage();
  if (record?.version === VERSION && (tarballOf(project) ?? keelson.path) === keelson.path) {
    refuseIfConflicts(project.sources().filter((file) => CONFLICT_MARKER.test(project.read(file))));
    return console.log(`The project is at version ${VERSION} already; there is nothing to do.`);
  }
  refuseUnlessTracked(project);
  if (!isDryRun(flags)) refuseUnlessClean(project);

  // Prettier looks for a project's plugins in the working folder.
  process.chdir(project.root);
  const origin = record
    ? await originFromPackage(project, record)
    : originOfFirstRelease(project, flags.base);
  const changes = await planUpgrade(project, origin, keelson, flags.force ?? false);
  console.log(changes.describe());
  const summary = `From ${origin.record.version} to ${VERSION}: ${changes.summary()}`;
  if (isDryRun(flags)) return console.log(`${summary} Nothing was changed.`);
  await confirm(summary, flags);

  await applyChanges(changes, { checks: !flags['no-install'], installsAnew: true });
  console.log(
    [
      summary,
      flags['no-install']
        ? 'Nothing was checked: run "npm install" and "npm run cli -- check".'
        : 'The project builds, and passes "cli check".',
      `Nothing was committed. Read ${MANUAL}upgrading.md, review the changes, and run your tests.`,
    ].join('\n'),
  );
}

/**
 * A project of version 0.1.0 has none.
 * @param {Project} project
 */
function recordOf(project) {
  const record = readRecord(project);
  if (!project.has('package.json') || !(record || project.has('app/kernel/index.ts')))
    throw new Refusal(
      `${project.root} is not a Keelson project: it has neither ${RECORD} nor app/kernel.`,
    );
  if (record && record.version.localeCompare(VERSION, 'en', { numeric: true }) > 0)
    throw new Refusal(
      `The project is of version ${record.version}, which is later than this one, ${VERSION}.`,
    );
  return record;
}
