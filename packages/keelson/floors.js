// A lint rule: a folder of the kernel imports only from the floors below its own.

import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** From the bottom up. */
const FLOORS = [
  ['values', 'reflection'],
  ['locale', 'project', 'replies'],
  ['config', 'container', 'errors'],
  ['logging', 'patterns', 'uploads'],
  ['mounting'],
  ['exchange'],
  ['bodies', 'dto', 'error-handling', 'twig'],
  ['arguments', 'middleware'],
  ['routing'],
  ['health', 'http'],
  ['dispatch'],
  ['startup'],
  ['console', 'testing'],
  ['index'],
  ['parts/forms'],
  ['parts/resources'],
  ['parts/database', 'parts/i18n', 'parts/openapi'],
  ['parts/jobs'],
  [
    'parts/accounts',
    'parts/audit',
    'parts/files',
    'parts/mail',
    'parts/organisations',
    'parts/sso',
    'parts/telemetry',
  ],
];

const KERNEL = fileURLToPath(new URL('src', import.meta.url));

/** @param {string} file */
const folderOf = (file) =>
  /^(?:parts\/)?[\w-]*/.exec(relative(KERNEL, file).replaceAll(sep, '/'))?.[0] || file;
/** @param {string} folder */
const floorOf = (folder) => FLOORS.findIndex((floor) => floor.includes(folder));

/** @typedef {{ source?: { value?: unknown } | null }} Importing */

/** @param {{ filename: string, report(problem: { node: object, message: string }): void }} context */
function create(context) {
  const from = folderOf(context.filename);
  /** @param {Importing} node */
  const check = (node) => {
    const specifier = String(node.source?.value);
    if (!/^(?:\.|#|keelson(?:\/|$))/.test(specifier)) return;
    const to = specifier.startsWith('.')
      ? folderOf(resolve(dirname(context.filename), specifier))
      : specifier;
    if (to === from || (floorOf(to) !== -1 && floorOf(to) < floorOf(from))) return;
    context.report({
      node,
      message: `${from} may not import ${to}, which is not on a lower floor. Move what both need down, or give a new folder its floor in floors.js.`,
    });
  };
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportNamedDeclaration: check,
    ExportAllDeclaration: check,
    TSImportType: check,
  };
}

export default { meta: { name: 'keelson' }, rules: { floors: { create } } };
