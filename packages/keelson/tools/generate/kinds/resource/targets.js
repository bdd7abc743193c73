import { applicationCodeOf, Refusal, tablesCreatedIn } from 'keelson/generate';

/** @import { Name, Project } from 'keelson/generate' */

/**
 * What a reference leads to.
 * @typedef {object} Target
 * @property {Name} one
 * @property {Name} many
 * @property {boolean} isGenerated It has this generator's use cases, errors and test data.
 * @property {boolean} isGuarded
 * @property {string} [labelField]
 * @property {{ imports: string, id: string }} [sample] How a test in test/src/LAYER/FEATURE adds a row.
 */

const IN_MEMORY_NAMES = /tables\s*\.create(?:<\w+>)?\(\s*['"](\w+)['"]/g;

/**
 * The tables that the project's migrations create, or those that it keeps in memory.
 * @param {Project} project
 * @param {boolean} isStored
 */
export function tablesOf(project, isStored) {
  return applicationCodeOf(project).flatMap((text) =>
    isStored
      ? tablesCreatedIn(text)
      : [...text.matchAll(IN_MEMORY_NAMES)].map(([, table = '']) => table),
  );
}

/**
 * @param {Project} project
 * @param {import('./fields.js').Field} field
 * @param {Name} one
 * @param {string[]} tables
 * @returns {Target}
 */
export function findTarget(project, { word, name }, one, tables) {
  const many = one.plural;
  if (!tables.includes(many.snake)) {
    const inner = innerTablesOf(project);
    const choices = tables.filter((table) => !inner.includes(table));
    throw new Refusal(
      `${word}: there is no table ${many.snake} to refer to. Generate the resource ${one.kebab} first, or name another, as in ${name.kebab}:references:user.\nThe tables are: ${choices.join(', ') || 'none yet'}.`,
    );
  }

  const entityFile = `app/src/domain/${many.kebab}/${one.kebab}.ts`;
  const entity = project.has(entityFile) ? project.read(entityFile) : '';
  const isGenerated = [
    `test/src/domain/${many.kebab}/add-${one.kebab}.ts`,
    `app/src/application/${many.kebab}/manage-${many.kebab}.ts`,
  ].every((file) => project.has(file));
  return {
    one,
    many,
    isGenerated,
    isGuarded: project.has(`app/src/application/${many.kebab}/${one.kebab}-policy.ts`),
    // A day or a decimal is text too, and has a doc comment before it.
    labelField: /(?<!\*\/\s*)readonly (\w+): string;?$/m.exec(entity)?.[1],
    sample: sampleOf(project, one),
  };
}

/**
 * The tables that parts keep for their own workings.
 * @param {Project} project
 */
function innerTablesOf(project) {
  return applicationCodeOf(project)
    .filter((text) => /readonly part = /.test(text))
    .flatMap(tablesCreatedIn)
    .filter((table) => table !== 'users' && table !== 'customers');
}

/**
 * @param {Project} project
 * @param {Name} one
 * @returns {Target['sample']}
 */
function sampleOf(project, { kebab, pascal, plural }) {
  if (project.has(`test/src/domain/${plural.kebab}/add-${kebab}.ts`))
    return {
      imports: `import { add${pascal} } from '../../domain/${plural.kebab}/add-${kebab}.js';`,
      id: `(await add${pascal}(app)).id`,
    };
  if (kebab === 'user' && project.has('test/support/act-as.ts'))
    return {
      imports: "import { actAs } from '../../../support/act-as.js';",
      id: '(await actAs(app)).user.id',
    };
  return undefined;
}
