// Version 0.1.0 recorded neither itself nor a way to write a project again, so a fresh project of
// that version has to be found.

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseDocument } from 'yaml';
import { Refusal } from '../../project/command-line.js';
import { Project } from '../../project/project.js';
import { removeLinkedBlocks } from '../../remove/edit-docs.js';
import { filesWhenAdded } from '../git-tree.js';

/** @import { Files } from '../../project/draft.js' */

export const OLD_MANIFEST = 'tools/remove/manifest.json';

/** The page in docs/ of each part. */
const PAGES = {
  example: 'example.md',
  auth: 'accounts.md',
  database: 'database.md',
  views: 'views.md',
  openapi: 'openapi.md',
  docker: 'docker.md',
};
const COPIED = /^(?:app\/kernel|tools)\//;
/** What differs from one machine to the next. */
const LOCAL = /^(?:\.env|package-lock\.json|pnpm-lock\.yaml|(?:data|log)\/.*)$|\.DS_Store$/;

/**
 * @param {Project} project
 * @param {string | undefined} baseFolder
 * @returns {import('../origin.js').Origin}
 */
export function originOfFirstRelease(project, baseFolder) {
  const base = freshProject(project, baseFolder);
  const [made, kept] = [
    base.get(OLD_MANIFEST),
    project.has(OLD_MANIFEST) ? project.read(OLD_MANIFEST) : undefined,
  ];
  const lacking = partsIn(kept ?? made).filter((part) => !partsIn(made).includes(part));
  if (baseFolder && lacking.length > 0)
    throw new Refusal(
      `Nothing was changed, because the base lacks ${lacking.join(', ')}. Make it with every part.`,
    );

  const writtenTitle = titleIn(base.get('config/global.yaml')) ?? '';
  const settings = project.has('config/global.yaml') ? project.read('config/global.yaml') : '';
  const parts = partsIn(kept ?? made).filter((part) => !lacking.includes(part));
  return {
    record: { version: '0.1.0', title: titleIn(settings) ?? basename(project.root), parts },
    writtenTitle,
    files: new Map(
      [...base]
        .filter(([file]) => !COPIED.test(file))
        .map(([file, text]) => [file, withLinksOnlyTo(parts, file, text)]),
    ),
    secrets: ['SESSION_SECRET', 'POSTGRES_PASSWORD'],
    resources: new Map(),
    copied: new Map([...base].filter(([file]) => COPIED.test(file))),
  };
}

/**
 * @param {Project} project
 * @param {string | undefined} baseFolder
 * @returns {Files}
 */
function freshProject(project, baseFolder) {
  const files = withoutLocal(
    baseFolder ? filesIn(baseFolder) : filesWhenAdded(project, OLD_MANIFEST),
  );
  const known = JSON.parse(readFileSync(new URL('digests-0.1.0.json', import.meta.url), 'utf8'));
  if (Object.values(known).includes(digestOf(files))) return files;
  throw new Refusal(
    `Nothing was changed, because ${baseFolder ?? 'the first commit'} is not a project just as version 0.1.0 wrote it, so your work cannot be told from Keelson's.\nMake a fresh one and name it:\n  npx git+URL#e8ae432 ../fresh --no-install --no-git --yes\n  npx git+URL . --upgrade --base ../fresh\nURL is that of Keelson's repository.`,
  );
}

/**
 * @param {string} folder
 * @returns {Files}
 */
export function filesIn(folder) {
  const fresh = new Project(folder);
  return new Map(
    fresh.has(OLD_MANIFEST) ? fresh.sources().map((file) => [file, fresh.read(file)]) : [],
  );
}

/**
 * The same for every fresh project with the same parts, whatever its title and its Prettier's layout.
 * @param {Files} files
 */
export function digestOf(files) {
  const hash = createHash('sha256');
  for (const [file, text] of [...withoutLocal(files)].sort(([a], [b]) => (a < b ? -1 : 1)))
    hash.update(`${file}\0${impersonal(file, text).replace(/\s+|,(?=\s*[)\]}])/g, '')}\0`);
  return hash.digest('hex').slice(0, 16);
}

/**
 * @param {string} file
 * @param {string} text
 */
function impersonal(file, text) {
  if (file === OLD_MANIFEST) return '';
  if (file === 'README.md') return text.replace(/^# .*/, '');
  if (file === 'package.json') return text.replace(/"name": .*/, '');
  // A long title is folded onto further lines.
  return file === 'config/global.yaml' ? text.replace(/^ {2}name:.*(?:\n {4}.*)*/m, '') : text;
}

/**
 * @param {Files} files
 * @returns {Files}
 */
function withoutLocal(files) {
  const kept = [...files].filter(([file]) => !LOCAL.test(file));
  return new Map(kept.map(([file, text]) => [file, text.replaceAll('\r\n', '\n')]));
}

/**
 * That version's `remove` also edited the project's pages, which is no work of the team's.
 * @param {string[]} parts
 * @param {string} file
 * @param {string} text
 */
function withLinksOnlyTo(parts, file, text) {
  const gone = Object.entries(PAGES).flatMap(([part, page]) => (parts.includes(part) ? [] : page));
  return file.endsWith('.md')
    ? removeLinkedBlocks(text, (target) => gone.includes(basename(target)))
    : text;
}

/** @param {string | undefined} manifest */
function partsIn(manifest = '{}') {
  const { removed = [] } = JSON.parse(manifest);
  return Object.keys(PAGES).filter((part) => !removed.includes(part));
}

/** @param {string | undefined} settings */
function titleIn(settings = '') {
  const title = parseDocument(settings).getIn(['app', 'name']);
  return typeof title === 'string' ? title : undefined;
}
