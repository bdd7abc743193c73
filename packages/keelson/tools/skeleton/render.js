import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseDocument } from 'yaml';
import { Moves } from '../merge/moves.js';
import { PARTS } from '../parts/parts.js';
import { Draft } from '../project/draft.js';
import { IS_CHECKOUT, PACKAGE } from '../project/keelson-package.js';
import { RemovalPlan } from '../remove/plan-removal.js';
import { packageName } from './package-name.js';

/** @import { Files } from '../project/draft.js' */

/**
 * What the creator writes for a title and some parts, but for the files that differ each time:
 * `.env`, `keelson.json`, the lock file and `vendor/`.
 * @param {{ title: string, parts: string[] }} choice
 * @returns {Promise<Files>}
 */
export async function render({ title, parts }) {
  const draft = new Draft(await loadSkeleton());
  /** @type {(file: string, text: string) => Promise<void>} */
  const write = async (file, text) => draft.write(file, await draft.format(file, text));

  const manifest = { ...draft.readJson('package.json'), name: packageName(title) };
  await write('package.json', JSON.stringify(manifest));
  const settings = parseDocument(draft.read('config/global.yaml'));
  settings.setIn(['app', 'name'], title);
  await write('config/global.yaml', settings.toString());
  await write(
    'README.md',
    draft.read('README.md').replace('TITLE', () => title.replace(/[\\`*_[\]<>#]/g, '\\$&')),
  );

  await takeOut(draft, parts);
  return draft.files;
}

/**
 * Removes every part but these.
 * @param {Draft} draft
 * @param {string[]} parts
 */
export function takeOut(draft, parts) {
  const absent = Object.entries(PARTS).flatMap(([name, part]) =>
    parts.includes(name) ? [] : part,
  );
  return new RemovalPlan(new Moves(draft, draft.files), absent).apply();
}

/** @returns {Promise<Iterable<[string, string]>>} A project with every part. */
async function loadSkeleton() {
  if (IS_CHECKOUT) return (await import('../pack/gather-skeleton.js')).gatherSkeleton();
  return Object.entries(JSON.parse(readFileSync(join(PACKAGE, 'stowed/skeleton.json'), 'utf8')));
}
