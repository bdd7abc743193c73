import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { secretsOf, writeSecrets } from '../parts/secrets.js';
import { Draft } from '../project/draft.js';
import { PACKAGE, VERSION } from '../project/keelson-package.js';
import { joinPnpmWorkspace, updateLocks } from '../project/package-manager.js';
import { inScratchFolder } from '../project/programs.js';
import { Project } from '../project/project.js';
import { RECORD, recordText } from '../project/record.js';
import { render } from '../skeleton/render.js';
import { vendoredPackage } from './vendored-package.js';

/**
 * Writes a new project into an empty folder.
 * @param {Project} project
 * @param {string[]} parts
 */
export async function writeProject(project, parts) {
  const record = { version: VERSION, title: basename(project.root), parts };
  const keelson = await vendoredPackage();
  const draft = new Draft(await render(record));
  joinPnpmWorkspace(project, draft);
  const manifest = draft.readJson('package.json');
  manifest.dependencies.keelson = keelson.dependency;
  draft.write('package.json', `${JSON.stringify(manifest, undefined, 2)}\n`);
  draft.write(RECORD, await recordText(draft, record));
  draft.write('package-lock.json', await lockFor(manifest, keelson));

  for (const [file, text] of draft.files) project.write(file, text);
  project.write(keelson.path, keelson.bytes);
  writeSecrets(project, secretsOf(parts));
}

/**
 * The repository's lock file, so that a project starts on the versions that were tested.
 * @param {object} manifest
 * @param {import('./vendored-package.js').VendoredPackage} keelson
 */
function lockFor(manifest, keelson) {
  const lock = new Project(PACKAGE).readJson('stowed/lock.json');
  const { 'packages/keelson': workspace, ...packages } = lock.packages;
  packages[''] = manifest;
  packages['node_modules/keelson'] = {
    ...workspace,
    resolved: keelson.dependency,
    integrity: `sha512-${createHash('sha512').update(keelson.bytes).digest('base64')}`,
  };
  // What only the kernel needs stands under the workspace, where its version differs from another's.
  const entries = Object.entries(packages).map(([path, entry]) => [
    path.replace(/^packages\//, 'node_modules/'),
    entry,
  ]);

  // Apart from the project, where npm could take a monorepo around it for the thing to lock.
  return inScratchFolder(async (folder) => {
    const scratch = new Project(folder);
    scratch.write('package.json', JSON.stringify(manifest, undefined, 2));
    scratch.write(
      'package-lock.json',
      JSON.stringify({ ...lock, packages: Object.fromEntries(entries) }, undefined, 2) + '\n',
    );
    scratch.write(keelson.path, keelson.bytes);
    const { ok, output } = await updateLocks(scratch);
    if (!ok)
      console.error(`${output}\nThe lock file could not be updated. "npm install" will do it.`);
    return scratch.read('package-lock.json');
  });
}
