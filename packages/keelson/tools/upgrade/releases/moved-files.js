// Up to version 0.2.0, a project held the machinery of five parts. The package has it now.

const MOVED = /^app\/src\/(\w+)\/(database|jobs|mail|openapi|telemetry)\/(.+)\.ts$/;
/** It is made of the project's own `Templates`. */
const STAYS = 'app/src/http/mail/templates/twig-mail-templates.ts';
/** These load another part or the SDK, so each has a module of its own. */
const TELEMETRY = { queries: /^queries\//, queue: /^queue\//, sdk: /^(?:sdk|providers)$/ };

const EXPORT =
  /^export (?:abstract |async )?(class|function|const|interface|type)\*? (?:\{ )?(\w+)/gm;

/**
 * The module that exports the names of a released file, if the file has moved into the package.
 * @param {string} file
 */
export function moduleOf(file) {
  const [, layer, part, name = ''] = MOVED.exec(file) ?? [];
  if (!part || file === STAYS) return undefined;
  if (layer !== 'infrastructure') return `keelson/${part}/${layer}`;
  const apart = part === 'telemetry' && Object.entries(TELEMETRY).find(([, is]) => is.test(name));
  return apart ? `keelson/${part}/${apart[0]}` : `keelson/${part}`;
}

/**
 * The statement that gives a released file's names from another module.
 * @param {string} released The file's text.
 * @param {string} module
 */
export function reExport(released, module) {
  const declared = [...released.matchAll(EXPORT)];
  /** @param {RegExp} kinds */
  const namesOf = (kinds) =>
    declared
      .flatMap(([, kind = '', name = '']) => (kinds.test(kind) ? name : []))
      .sort((a, b) => a.localeCompare(b, 'en'));
  const [values, types] = [namesOf(/class|function|const/), namesOf(/interface|type/)];
  const names = [...new Set(values), ...types.map((name) => `type ${name}`)];
  return values.length === 0
    ? `export type { ${types.join(', ')} } from '${module}';\n`
    : `export { ${names.join(', ')} } from '${module}';\n`;
}
