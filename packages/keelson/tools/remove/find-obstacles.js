import { machineryOf } from '../parts/machinery.js';
import { descendants, importsOf, parse } from '../project/syntax.js';
import { isOfPackage, resolveImport, specifiersIn } from '../project/imports.js';
import { tablesCreatedIn, tablesReferredToIn } from '../project/tables.js';
import { WIRING } from './plan-removal.js';

/** @import { Node } from '../project/syntax.js' */
/** @import { Originals } from '../parts/originals.js' */
/** @import { RemovalPlan } from './plan-removal.js' */

const SETTING = /\.get\(\s*['"](\w+)\.[\w.]+['"]/g;
const TEMPLATE = /['"]([\w/.-]+\.twig)['"]/g;

/**
 * The user's work that a removal would destroy or break, as sentences.
 * @param {RemovalPlan} plan
 * @param {Originals} originals
 */
export function findObstacles(plan, originals) {
  const lost = [...plan.deletions, ...plan.replaced]
    .filter((file) => !file.endsWith('.DS_Store'))
    .flatMap((file) => {
      const state = originals.stateOf(file);
      const origin = plan.moves.originOf(file);
      const name = origin === file ? file : `${file} (moved from ${origin})`;
      return state === 'original' ? [] : [`${name} was ${state} by you, and would be lost`];
    });

  const staying = ['app/', 'config/', 'test/', 'templates/']
    .flatMap((folder) => plan.project.list(folder))
    .filter((file) => /\.(?:[cm]?[jt]s|twig)$/.test(file) && !plan.removes(file));
  const tables = [
    ...plan.deletions
      .filter((file) => file.startsWith('app/'))
      .map((file) => plan.project.read(file)),
    ...machineryOf(plan.modules),
  ].flatMap(tablesCreatedIn);
  return [
    ...lost,
    ...staying.flatMap((file) =>
      [...new Set(usesIn(file, plan, tables))].map((use) => `${file} ${use}`),
    ),
  ];
}

/**
 * @param {string} file
 * @param {RemovalPlan} plan
 * @param {string[]} tables Those that a new database would no longer get.
 */
function usesIn(file, plan, tables) {
  const text = plan.textOf(file);
  /** @param {RegExp} pattern */
  const found = (pattern) => [...text.matchAll(pattern)].map(([, name = '']) => name);
  /** @param {string} specifier */
  const isGone = (specifier) =>
    specifier.startsWith('.')
      ? plan.removes(resolveImport(file, specifier))
      : [...plan.packages, ...plan.modules].some((name) => isOfPackage(specifier, name));

  return [
    ...specifiersIn(text)
      .filter(isGone)
      .map((specifier) => `imports ${specifier}`),
    ...(WIRING.includes(file) ? linesUsing(isGone, text, plan.project.read(file)) : []),
    ...found(SETTING)
      .filter((section) => plan.settings.includes(section))
      .map((section) => `reads the settings under "${section}"`),
    ...found(TEMPLATE)
      .filter((name) => plan.removes(`templates/${name}`))
      .map((name) => `uses the template ${name}`),
    ...tablesReferredToIn(text)
      .filter((table) => tables.includes(table))
      .map((table) => `has a foreign key to the table ${table}, which a new database would lack`),
  ];
}

/**
 * The lines of a wiring file that would still use what is gone, such as a guard on the user's own route.
 * @param {(specifier: string) => boolean} isGone
 * @param {string} edited
 * @param {string} original
 */
function linesUsing(isGone, edited, original) {
  const program = parse(edited);
  const imports = importsOf(program);
  const names = imports
    .filter(({ source }) => isGone(source.value))
    .flatMap(({ specifiers }) => specifiers.map((/** @type {Node} */ { local }) => local.name));
  const lines = original.split(/\r?\n/).map((line) => line.trim());
  return program.body
    .filter((/** @type {Node} */ node) => !imports.includes(node))
    .flatMap(descendants)
    .filter((/** @type {Node} */ { type, name }) => type === 'Identifier' && names.includes(name))
    .flatMap((/** @type {Node} */ { name, loc }) => {
      const text = edited.split(/\r?\n/)[loc.start.line - 1]?.trim();
      // The edits have moved the line, and may have changed it.
      const same = lines.flatMap((line, index) =>
        line === text ? [`uses ${name} in line ${index + 1}: ${text}`] : [],
      );
      return same.length > 0 ? same : [`uses ${name}: ${text}`];
    });
}
