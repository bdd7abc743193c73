import { Name, Refusal } from 'keelson/generate';
import { hasDatabase, nextTimestamp } from '../migration.js';
import { readFields } from './fields.js';
import { asSeenFrom, findTarget, tablesOf } from './targets.js';

/** @import { Request } from 'keelson/generate' */
/** @import { Target } from './targets.js' */

/** @typedef {ReturnType<typeof describeResource>} Resource */
/** @typedef {import('./fields.js').Field & { target?: Target }} Field */
/** @typedef {Resource['lists'][number]} List */

const LONGEST_IN_POSTGRES = 63;
/** It is the same for any fields, so that a new one leaves the stored records valid. */
const MOST_ROWS = 200;

const USER = { name: 'user', type: 'User', file: 'domain/accounts/user.js' };
const MEMBER = { name: 'member', type: 'Member', file: 'domain/organisations/member.js' };

/** Types that the generated files use beside the entity's. */
const TYPE_NAMES =
  'Array Boolean Clock Database Date Describe Error Get Handler Map Nullable Number Object Paged Paging Partial Promise Record RecordFile Reply Request Response Router Sample String Table Tables Transactions Trimmed Type Upload User Views';
/** What cannot be a variable, or is one already where the entity needs one. */
const VARIABLE_NAMES = `abstract arguments await break case catch class const continue debugger default delete do dto else enum eval export extends false finally for function headers id if implements import in instanceof interface json let new null package private protected public request response return static super switch tagged this throw true try typeof undefined user var void while with yield`;

/**
 * All that the templates need to know.
 * @param {Name} name
 * @param {Request} request
 */
export function describeResource(name, { project, fields: words, rows = [], flags, migrations }) {
  const one = name.singular;
  const many = one.plural;
  const table = many.snake;
  const isStored = migrations ? migrations.length > 0 : hasDatabase(project);
  const [hasPages, isScoped] = [Boolean(flags.pages), Boolean(flags.organisation)];
  const isGuarded = isScoped || Boolean(flags.auth);
  const hasOrganisations = project.has('app/src/http/organisations/require-member.ts');
  if (isScoped && !hasOrganisations)
    throw new Refusal(
      '--organisation needs the organisations part. Run "npm run add -- organisations" first.',
    );
  const isAudited = Boolean(flags.audited);
  if (isAudited && !project.has('app/wiring/audit.ts'))
    throw new Refusal('--audited needs the audit part. Run "npm run add -- audit" first.');
  if (isAudited && !isStored)
    throw new Refusal(`--audited needs a table, and ${many.text} are kept in memory.`);
  if (hasPages && !project.has('app/src/http/views/views.ts'))
    throw new Refusal('--pages needs the views part. Run "npm run add -- views" first.');
  if (isGuarded && !project.has('app/src/http/accounts/require-user.ts'))
    throw new Refusal('--auth needs the auth part. Run "npm run add -- auth" first.');

  const tables = tablesOf(project, isStored);
  /** @type {Target} */
  const itself = { one, many, origin: 'current', isGuarded, isScoped, source: table };
  /** @type {(field: import('./fields.js').Field) => Field} */
  const withTarget = (field) => {
    const { targetName, word, isOptional } = field;
    if (hasOrganisations && field.column === 'organisation_id' && (isScoped || !migrations))
      throw new Refusal(
        `${word}: --organisation gives a resource this column, and fills it in. ${isScoped ? 'Leave the field out.' : 'Use that in place of the field.'}`,
      );
    if (targetName?.kebab !== one.kebab)
      return {
        ...field,
        target:
          targetName && asSeenFrom(findTarget(project, field, targetName, tables), isScoped, word),
      };
    if (isOptional) return { ...field, target: itself };
    throw new Refusal(`${word}: the first ${one.text} would have none to refer to. Add :optional.`);
  };
  const fields = readFields(words.length > 0 ? words : ['name:string'], one).map(withTarget);
  if (fields.every(({ isReadOnly }) => isReadOnly))
    throw new Refusal('Every field is readonly. Give the resource one that users set.');
  const lists = rows.map((list) => describeList(list, one, withTarget));
  const files = fields.filter(({ kind }) => kind === 'file');
  if (files[0] && !(isStored && project.has('app/wiring/storage.ts')))
    throw new Refusal(
      `${files[0].word}: a file needs the files part${isStored || !hasDatabase(project) ? '. Run "npm run add -- files" first' : ` and a table, and ${many.text} are kept in memory`}.`,
    );
  const hasCsv = Boolean(flags.csv);
  const needed = hasCsv && files.find(({ isOptional }) => !isOptional);
  if (needed)
    throw new Refusal(`${needed.word}: a record that --csv imports has no file. Add :optional.`);
  const timestamps = ['createdAt', 'updatedAt'].filter((property) =>
    fields.every((field) => field.property !== property),
  );

  const names = [...fields, ...lists].map(({ property }) => property);
  const twice = [...timestamps, ...names].find(
    (property, index, all) => all.indexOf(property) < index,
  );
  if (twice) throw new Refusal(`The field ${twice} is given twice.`);
  const own = [{ table, fields }, ...lists];
  if (!migrations)
    refuseTakenTables(
      project,
      own.map((each) => each.table),
      isStored,
    );
  if (isStored) refuseTooLong(own, isScoped);

  const allFields = own.flatMap((each) => each.fields);
  const actor = isScoped ? MEMBER : USER;
  const strings = fields.filter(({ kind }) => kind === 'string');
  return {
    one,
    many,
    table,
    fields,
    lists,
    /** The record's fields and those of its rows. */
    allFields,
    timestamps,
    files,
    /** The fields that a search looks in. */
    strings: fields.filter(({ type }) => type.column === 'string'),
    /** The field that names a record. */
    label: strings.find(({ isOptional }) => !isOptional) ?? strings[0],
    isStored,
    hasPages,
    isGuarded,
    isAudited,
    hasCsv,
    /** Each record belongs to one organisation. */
    isScoped,
    /** Its path under /api, and that of its pages. */
    pattern: `${isScoped ? '/organisations/{organisationId:\\\\d+}' : ''}/${many.kebab}`,
    /** Whom a policy sees. */
    actor,
    migrations: migrations ?? (isStored ? [`${nextTimestamp(project)}_create_${table}`] : []),
    entity: [...TYPE_NAMES.split(' '), actor.type].includes(one.pascal)
      ? `${one.pascal}Entity`
      : one.pascal,
    variable: [...VARIABLE_NAMES.split(' '), actor.name].includes(one.camel) ? 'item' : one.camel,
    anyOne: withArticle(one),
    /** The first parameter of a use case, and its argument. */
    userParameter: isGuarded ? `${actor.name}: ${actor.type}, ` : '',
    userArgument: isGuarded ? `${actor.name}, ` : '',
    uniques: fields.filter(({ isUnique }) => isUnique),
    references: referencesAmong(fields),
    /** Each other table that it or its rows refer to, once. */
    targets: [
      ...new Map(
        referencesAmong(allFields).map(({ target }) => [target.many.snake, target]),
      ).values(),
    ].filter((target) => target !== itself),
  };
}

/**
 * The resource as a request sees it, without its readonly fields.
 * @param {Resource} resource
 */
export function writablePart(resource) {
  /** @type {<Each extends Field>(some: Each[]) => Each[]} */
  const writable = (some) => some.filter(({ isReadOnly }) => !isReadOnly);
  return {
    ...resource,
    fields: writable(resource.fields),
    allFields: writable(resource.allFields),
    uniques: writable(resource.uniques),
    references: writable(resource.references),
    readOnly: resource.fields.filter(({ isReadOnly }) => isReadOnly),
  };
}

/**
 * Advice, if a form that is full of rows would have more fields than a request may by default.
 * @param {Resource} resource
 */
export function keyLimitAdvice({ hasPages, fields, lists }) {
  /** @param {Field[]} some A reference may take two inputs. */
  const inputsOf = (some) => some.length + referencesAmong(some).length;
  const inputs = lists.reduce(
    (sum, list) => sum + list.most * inputsOf(list.fields),
    inputsOf(fields) + 10,
  );
  return (
    hasPages &&
    inputs > 1000 &&
    `With ${MOST_ROWS} rows its form has up to ${inputs} fields. If yours get that long, raise limits.keys from 1000.`
  );
}

/** @param {Field[]} fields */
export function referencesAmong(fields) {
  return fields.flatMap(({ target, ...field }) => (target ? { ...field, target } : []));
}

/**
 * `a car`, `an order`.
 * @param {Name} name
 */
export function withArticle({ text }) {
  return `${/^(?:[aeio]|u(?!ni|s[eau]|r[il]))/.test(text) ? 'an' : 'a'} ${text}`;
}

/**
 * @param {{ name: string, fields: string[] }} list
 * @param {Name} owner
 * @param {(field: import('./fields.js').Field) => Field} withTarget
 */
function describeList({ name: typed, fields: words }, owner, withTarget) {
  const name = Name.read(typed, '');
  const row = new Name([...owner.words, ...name.singular.words]);
  const parent = `${owner.snake}_id`;
  if (words.length === 0)
    throw new Refusal(`--rows ${typed} needs fields after it, as in --rows ${typed} text:string.`);
  if (name.text === 'id' || name.camel in Object.prototype)
    throw new Refusal(`Rows cannot be named ${typed}. Choose another name.`);

  const fields = readFields(words, row).map(withTarget);
  for (const { word, kind, column, isUnique, isReadOnly } of fields) {
    if (kind === 'file')
      throw new Refusal(
        `${word}: rows cannot have a file. Generate a resource for them, with ${owner.camel}:references.`,
      );
    if (isUnique) throw new Refusal(`${word}: a field of rows cannot be unique.`);
    if (isReadOnly) throw new Refusal(`${word}: a field of rows cannot be readonly.`);
    if ([parent, 'sort_order'].includes(column))
      throw new Refusal(`${word}: every row has the column ${column} already.`);
  }
  return {
    name,
    row,
    property: name.camel,
    table: row.plural.snake,
    parent,
    fields,
    most: MOST_ROWS,
  };
}

/**
 * @param {Request['project']} project
 * @param {string[]} wanted
 * @param {boolean} isStored
 */
export function refuseTakenTables(project, wanted, isStored) {
  const tables = tablesOf(project, isStored);
  const taken = wanted.find(
    (table, index) =>
      tables.includes(table) ||
      wanted.indexOf(table) < index ||
      (isStored && /^(?:migrations$|sqlite_|pg_|keelson_)/.test(table)),
  );
  if (taken)
    throw new Refusal(
      `Nothing was written, because the table name ${taken} is taken. Choose another name.`,
    );
}

/**
 * @param {{ table: string, parent?: string, fields: Field[] }[]} tables
 * @param {boolean} isScoped
 */
function refuseTooLong(tables, isScoped) {
  const tooLong = tables
    .flatMap(({ table, parent, fields }) => [
      parent ? `${table}_${parent}` : table,
      ...fields.map(({ column, target }) => (target ? `${table}_${column}` : column)),
      ...(isScoped
        ? ['organisation', ...fields.flatMap(({ column, isUnique }) => (isUnique ? column : []))]
        : []
      ).map((key) => `${table}_${key}_key`),
    ])
    .find((identifier) => identifier.length > LONGEST_IN_POSTGRES);
  if (tooLong)
    throw new Refusal(
      `PostgreSQL would cut the name ${tooLong} to ${LONGEST_IN_POSTGRES} characters. Choose a shorter one.`,
    );
}
