import { code, Name } from 'keelson/generate';
import { referencesAmong } from './model.js';

/** @import { Field, List, Resource } from './model.js' */

/**
 * The class and the file of one of a resource's migrations.
 * @param {Resource} resource
 * @param {string} name Such as `20270301093000_add_due_to_invoices`.
 */
export function migrationNamed({ many }, name) {
  const { kebab, pascal, words } = new Name(name.split('_').slice(1));
  return {
    type: words[0] === 'create' ? `${pascal}Table` : pascal,
    file: `app/src/infrastructure/${many.kebab}/${kebab}.ts`,
  };
}

/** @param {Resource} resource */
export function firstMigration(resource) {
  const { table, fields, lists, timestamps, migrations, isScoped } = resource;
  // A row that SQL inserts gets its times too.
  const times = timestamps.map(
    (property) =>
      `.addColumn('${property.replace('At', '_at')}', 'timestamptz', (column) => column.notNull().defaultTo(change.now))`,
  );
  return migration(resource, migrations[0] ?? '', {
    up: [
      code`
        await ${newTable(table, isScoped)}
          ${fields.map((field) => addColumn(isScoped ? { ...field, isUnique: false } : field))}
          ${times}
          ${isScoped && organisationKeys(table, fields)}
          .execute();`,
      ...referenceIndexes(table, fields, isScoped),
      ...lists.flatMap((list) => createRows(table, list, isScoped)),
    ],
    down: [...lists.map((list) => dropTable(list.table)), dropTable(table)],
  });
}

/**
 * @param {Resource} resource
 * @param {string} name
 * @param {{ up: string[], down: string[] }} statements
 */
export function migration(resource, name, { up, down }) {
  const { type, file } = migrationNamed(resource, name);
  const needsChange = down.some((statement) => statement.includes('(change,'));
  return {
    [file]: code`
      import { addOrganisationReference, dropOrganisationReference, organisationTable, referenceWithinOrganisation } from 'keelson/organisations';
      import { sql } from 'kysely';
      import { Migration, type SchemaChange } from '../database/migration.js';

      export class ${type} extends Migration {
        readonly name = '${name}';

        async up(change: SchemaChange): Promise<void> {
          ${up}
        }

        async down(${needsChange ? 'change' : '{ db }'}: SchemaChange): Promise<void> {
          ${needsChange ? down.map((line) => line.replace('await db.', 'await change.db.')) : down}
        }
      }`,
  };
}

/**
 * @param {Field} field
 * @param {string} [defaultValue] As TypeScript.
 */
export function addColumn({ column, type, isOptional, isUnique, target }, defaultValue) {
  const calls = code`${!isOptional && '.notNull()'}${defaultValue && `.defaultTo(${defaultValue})`}${isUnique && '.unique()'}${target && !target.isScoped && `.references('${target.many.snake}.id')`}`;
  return `.addColumn('${column}', '${type.sql}'${calls && `, (column) => column${calls}`})`;
}

/**
 * With the id in it, an index also gives a filtered list its order.
 * @param {string} table
 * @param {Field[]} fields
 */
export function referenceIndexes(table, fields, isScoped = false) {
  return referencesAmong(fields)
    .filter(({ isUnique }) => !isUnique)
    .map(({ column }) => createIndex(table, column, ...inOrganisation(isScoped), 'id'));
}

/**
 * @param {string} owner
 * @param {List} list
 */
export function createRows(owner, { table, parent, fields }, isScoped = false) {
  const toOwner = isScoped ? '' : `.references('${owner}.id').onDelete('cascade')`;
  return [
    code`

      await ${newTable(table, isScoped)}
        .addColumn('${parent}', 'bigint', (column) => column.notNull()${toOwner})
        .addColumn('sort_order', 'integer', (column) => column.notNull())
        ${fields.map((field) => addColumn(field))}
        ${isScoped && [`.$call(referenceWithinOrganisation('${parent}', '${owner}', { cascade: true }))`, ...organisationKeys(table, fields)]}
        .execute();`,
    createIndex(table, parent, ...inOrganisation(isScoped), 'sort_order'),
    ...referenceIndexes(table, fields, isScoped),
  ];
}

/**
 * @param {string} table
 * @param {boolean} isScoped
 */
function newTable(table, isScoped) {
  return isScoped ? `organisationTable(change, '${table}')` : `change\n.tableWithId('${table}')`;
}

/** @param {boolean} isScoped */
function inOrganisation(isScoped) {
  return isScoped ? ['organisation_id'] : [];
}

/**
 * A value is unique within its organisation, and a reference stays inside it.
 * @param {string} table
 * @param {Field[]} fields
 */
function organisationKeys(table, fields) {
  return fields.flatMap(({ column, isUnique, target }) => [
    ...(isUnique
      ? [`.addUniqueConstraint('${table}_${column}_key', ['organisation_id', '${column}'])`]
      : []),
    ...(target?.isScoped
      ? [`.$call(referenceWithinOrganisation('${column}', '${target.many.snake}'))`]
      : []),
  ]);
}

/** @param {string} table */
export function dropTable(table) {
  return `await db.schema.dropTable('${table}').execute();`;
}

/**
 * @param {string} table
 * @param {...string} columns
 */
function createIndex(table, ...columns) {
  return `await change.db.schema.createIndex('${table}_${columns[0]}').on('${table}').columns([${columns.map((column) => `'${column}'`).join()}]).execute();`;
}
