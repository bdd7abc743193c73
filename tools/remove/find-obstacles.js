import { resolveImport } from './plan-removal.js';

/** @import { Manifest } from './manifest.js' */
/** @import { RemovalPlan } from './plan-removal.js' */

const IMPORT = /\b(?:from|import|module)\s*\(?\s*['"]([^'"]+)['"]/g;
const SETTING = /\.get\(\s*['"](\w+)\.[\w.]+['"]/g;
const TEMPLATE = /['"]([\w/.-]+\.twig)['"]/g;

/**
 * The user's work that a removal would destroy or break, as sentences.
 * @param {RemovalPlan} plan
 * @param {Manifest} manifest
 */
export function findObstacles(plan, manifest) {
  const lost = [...plan.deletions, ...plan.replaced]
    .filter((file) => !file.endsWith('.DS_Store'))
    .flatMap((file) => {
      const state = manifest.stateOf(file);
      return state === 'original' ? [] : [`${file} was ${state} by you, and would be lost`];
    });

  const staying = ['app/', 'config/', 'test/', 'templates/']
    .flatMap((folder) => plan.project.list(folder))
    .filter((file) => /\.(?:[cm]?[jt]s|twig)$/.test(file) && !plan.removes(file));
  return [
    ...lost,
    ...staying.flatMap((file) => [...new Set(usesIn(file, plan))].map((use) => `${file} ${use}`)),
  ];
}

/**
 * @param {string} file
 * @param {RemovalPlan} plan
 */
function usesIn(file, plan) {
  const text = plan.textOf(file);
  /** @param {RegExp} pattern */
  const found = (pattern) => [...text.matchAll(pattern)].map(([, name = '']) => name);
  /** @param {string} specifier */
  const isGone = (specifier) =>
    specifier.startsWith('.')
      ? plan.removes(resolveImport(file, specifier))
      : plan.packages.some((name) => `${specifier}/`.startsWith(`${name}/`));

  return [
    ...found(IMPORT)
      .filter(isGone)
      .map((specifier) => `imports ${specifier}`),
    ...found(SETTING)
      .filter((section) => plan.settings.includes(section))
      .map((section) => `reads the settings under "${section}"`),
    ...found(TEMPLATE)
      .filter((name) => plan.removes(`templates/${name}`))
      .map((name) => `uses the template ${name}`),
  ];
}
