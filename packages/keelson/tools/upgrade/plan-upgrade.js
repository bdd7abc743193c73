import { isMap, parseDocument } from 'yaml';
import { mergeProject } from '../merge/merge-project.js';
import { Moves } from '../merge/moves.js';
import { withNeeds } from '../parts/choose-parts.js';
import { PARTS } from '../parts/parts.js';
import { secretsOf } from '../parts/secrets.js';
import { Draft } from '../project/draft.js';
import { VERSION } from '../project/keelson-package.js';
import { joinPnpmWorkspace } from '../project/package-manager.js';
import { RECORD, recordText } from '../project/record.js';
import { render, takeOut } from '../skeleton/render.js';
import { isIgnored } from './git-tree.js';
import { mergeManifest } from './merge-manifest.js';
import { tarballOf } from './origin.js';
import { copiesIn, leaveCopies, noteOldPaths } from './releases/leave-copies.js';
import { Machinery } from './releases/leave-machinery.js';
import { fixOlderResources } from './releases/older-resources.js';
import { saveEdits } from './replaced-files.js';
import { upgradeResources } from './upgrade-resources.js';
import { yieldToProject } from './yield-to-project.js';

/** @import { VendoredPackage } from '../create/vendored-package.js' */
/** @import { Project } from '../project/project.js' */
/** @import { Origin } from './origin.js' */

/** On in a new project's config. They would change what a working program does, or what its data means. */
const FOR_NEW_PROJECTS = [
  'app.strict',
  'replies.declaredFieldsOnly',
  'database.utc',
  'jobs.retryLost',
  'jobs.serialSchedules',
  'sso.reclaimEmails',
];

/**
 * @param {Project} project
 * @param {Origin} origin
 * @param {VendoredPackage} keelson
 * @param {boolean} force
 */
export async function planUpgrade(project, origin, keelson, force) {
  const parts = withNeeds(survivingParts(project, origin));
  const before = new Draft(origin.files);
  const after = new Draft(await render({ title: origin.writtenTitle, parts }));
  await takeOut(before, parts);
  const manifests = {
    before: before.readJson('package.json'),
    after: after.readJson('package.json'),
  };
  for (const draft of [before, after]) {
    draft.delete('package.json');
    leaveSettingsOff(draft);
    joinPnpmWorkspace(project, draft);
  }

  const yielded = await yieldToProject({ project, before, after });
  const moves = new Moves(project, before.files);
  const machinery = new Machinery(moves, origin.record.version);
  const changes = await mergeProject(project, before.files, after.files, {
    moves,
    except: machinery.files,
  });
  changes.notes.push(...yielded);
  const replaced = new Map([...copiesIn(project, origin.copied), ...machinery.replaced]);
  await saveEdits(changes, replaced, { version: origin.record.version, force });
  if (origin.copied.size > 0) await leaveCopies(changes, origin.copied);
  await machinery.leave(changes, after.files);
  const resources = await upgradeResources(changes, origin);
  if (/^0\.[12]\./.test(origin.record.version)) await fixOlderResources(changes);
  await mergeManifest(changes, manifests, keelson.dependency);
  if (origin.copied.size > 0) noteOldPaths(changes);

  const tarball = tarballOf(project);
  if (tarball?.startsWith('vendor/')) changes.files.set(tarball, undefined);
  changes.files.set(keelson.path, keelson.bytes);
  // Many a team's rules ignore *.tgz or vendor/, and their next clone would not install.
  if (isIgnored(project, keelson.path)) {
    const rules = project.has('.gitignore') ? changes.textOf('.gitignore') : '';
    changes.files.set('.gitignore', `${rules.trimEnd()}\n!/vendor/\n!/vendor/*.tgz\n`);
  }
  changes.files.set(
    RECORD,
    await recordText(project, { ...origin.record, version: VERSION, parts, resources }),
  );
  changes.secrets = secretsOf(parts).filter((name) => !origin.secrets.includes(name));
  return changes;
}

/**
 * The recorded parts, but for those that the team has deleted by hand. Their new files would not compile.
 * @param {Project} project
 * @param {Origin} origin
 */
function survivingParts(project, { record, files }) {
  const [moves, written] = [new Moves(project, files), new Draft(files)];
  return record.parts.filter((name) =>
    PARTS[name]?.files
      .flatMap((path) => written.list(path))
      .some((file) => project.has(moves.placeOf(file))),
  );
}

/** @param {Draft} draft */
function leaveSettingsOff(draft) {
  const settings = parseDocument(draft.read('config/global.yaml'));
  const paths = FOR_NEW_PROJECTS.map((key) => key.split('.')).filter((path) =>
    settings.hasIn(path),
  );
  for (const path of paths) {
    const section = settings.get(path[0]);
    settings.deleteIn(isMap(section) && section.items.length === 1 ? path.slice(0, 1) : path);
  }
  if (paths.length > 0) draft.write('config/global.yaml', settings.toString());
}
