import { applicationCodeOf, Refusal, tablesCreatedIn } from 'keelson/generate';

/** @import { Name, Project } from 'keelson/generate' */

/**
 * What a reference leads to.
 * @typedef {object} Target
 * @property {Name} one
 * @property {Name} many
 * @property {'current' | 'older' | 'part' | 'other'} origin This generator, that of 0.2.0, a part, or the team.
 * @property {boolean} isGuarded Only a signed-in user may see its names.
 * @property {boolean} isScoped Each row belongs to one organisation.
 * @property {string} source The table of the RecordSource that names its rows.
 * @property {string} [label] The column that names a row, unless the target knows that itself.
 * @property {{ imports: string, id: string }} [sample] How a test in test/src/LAYER/FEATURE adds a row.
 */

const IN_MEMORY_NAMES = /(?:tables\s*\.create(?:<\w+>)?\(|_TABLE = \{\s*name:)\s*['"](\w+)['"]/g;
const OLDER_TABLES = 'app/src/infrastructure/in-memory-tables.ts';
/** The columns that are likely to name a row, the best first. */
const NAMING_COLUMNS = ['name', 'title', 'label', 'number', 'code', 'email'];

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

  const origin = originOf(project, one);
  const isInMemory = !applicationCodeOf(project).flatMap(tablesCreatedIn).includes(many.snake);
  if (
    origin !== 'current' &&
    isInMemory &&
    project.has(OLDER_TABLES) &&
    !project.read(OLDER_TABLES).includes('keelson/resources')
  )
    throw new Refusal(
      `${word}: ${many.text} are kept in your own ${OLDER_TABLES}, where a new resource cannot see them. Replace that file with:\nexport { InMemoryTable, InMemoryTables } from 'keelson/resources';`,
    );
  const hasPolicy = project.has(`app/src/application/${many.kebab}/${one.kebab}-policy.ts`);
  // Nothing says who may read a table that was written by hand.
  const mayBePrivate = origin === 'other' && project.has('app/src/http/accounts/require-user.ts');
  return {
    one,
    many,
    origin,
    isGuarded: hasPolicy || mayBePrivate || many.snake === 'users',
    isScoped: scopedTablesOf(project).includes(many.snake),
    source: many.snake,
    label: labelOf(project, one, origin, isInMemory),
    sample: sampleOf(project, one),
  };
}

/**
 * An organisation's record refers only to its members among the users, and no other record refers to one.
 * @param {Target} target
 * @param {boolean} isScoped Whether the resource that refers to it is an organisation's.
 * @param {string} word
 * @returns {Target}
 */
export function asSeenFrom(target, isScoped, word) {
  if (target.isScoped && !isScoped)
    throw new Refusal(
      `${word}: ${target.many.text} belong to organisations, so only a resource with --organisation can refer to them.`,
    );
  if (!isScoped || target.many.snake !== 'users') return target;
  const sample = target.sample && {
    ...target.sample,
    id: '(await actAs(app, { member: {} })).user.id',
  };
  return { ...target, source: 'organisation_members', sample };
}

/**
 * Whether the target has a RecordSource without one being generated for it.
 * @param {Target} target
 */
export function namesItself({ origin, source, many }) {
  return origin === 'current' || source !== many.snake;
}

/** @param {Project} project */
function scopedTablesOf(project) {
  const calls = project
    .list('app/')
    .flatMap((file) => project.read(file).match(/declareOrganisationTables\([^)]*/g) ?? []);
  return [...calls.join().matchAll(/['"](\w+)['"]/g)].map(([, table]) => table);
}

/**
 * @param {Project} project
 * @param {Name} one
 * @returns {Target['origin']}
 */
function originOf(project, { plural: many }) {
  const useCases = `app/src/application/${many.kebab}/manage-${many.kebab}.ts`;
  const isCurrent = new RegExp(
    `class Manage${many.pascal} extends (?:Guarded|Open|Organisation)Records\\b`,
  );
  if (applicationCodeOf(project).some((text) => isCurrent.test(text))) return 'current';
  if (project.has(useCases)) return 'older';
  return ['users', 'customers'].includes(many.snake) ? 'part' : 'other';
}

/**
 * @param {Project} project
 * @param {Name} one
 * @param {Target['origin']} origin
 * @param {boolean} isInMemory
 */
function labelOf(project, { kebab, plural: many }, origin, isInMemory) {
  const entity = `app/src/domain/${many.kebab}/${kebab}.ts`;
  if (origin === 'older' && project.has(entity)) {
    // A day or a decimal is text too, and has a doc comment before it.
    const field = /(?<!\*\/\s*)readonly (\w+): string;?$/m.exec(project.read(entity))?.[1];
    return isInMemory ? field : field?.replace(/[A-Z]/g, '_$&').toLowerCase();
  }
  const creation = new RegExp(
    `(?:tableWithId\\(|createTable\\(|organisationTable\\(\\s*\\w+,)\\s*['"]${many.snake}['"].*?execute\\(`,
    's',
  );
  const statement = creation.exec(applicationCodeOf(project).join('\n'))?.[0] ?? '';
  return NAMING_COLUMNS.find((column) =>
    new RegExp(`addColumn\\(\\s*['"]${column}['"]`).test(statement),
  );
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
