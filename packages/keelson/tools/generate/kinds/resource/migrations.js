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
  const { table, fields, lists, timestamps, migrations } = resource;
  // A row that SQL inserts gets its times too.
  const times = timestamps.map(
    (property) =>
      `.addColumn('${property.replace('At', '_at')}', 'timestamptz', (column) => column.notNull().defaultTo(change.now))`,
  );
  return migration(resource, migrations[0] ?? '', {
    up: [
      code`
        await change
          .tableWithId('${table}')
          ${fields.map((field) => addColumn(field))}
          ${times}
          .execute();`,
      ...referenceIndexes(table, fields),
      ...lists.flatMap((list) => createRows(table, list)),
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
  return {
    [file]: code`
      import { sql } from 'kysely';
      import { Migration, type SchemaChange } from '../database/migration.js';

      export class ${type} extends Migration {
        readonly name = '${name}';

        async up(change: SchemaChange): Promise<void> {
          ${up}
        }

        async down({ db }: SchemaChange): Promise<void> {
          ${down}
        }
      }`,
  };
}

/**
 * @param {Field} field
 * @param {string} [defaultValue] As TypeScript.
 */
export function addColumn({ column, type, isOptional, isUnique, target }, defaultValue) {
  const calls = code`${!isOptional && '.notNull()'}${defaultValue && `.defaultTo(${defaultValue})`}${isUnique && '.unique()'}${target && `.references('${target.many.snake}.id')`}`;
  return `.addColumn('${column}', '${type.sql}'${calls && `, (column) => column${calls}`})`;
}

/**
 * With the id in it, an index also gives a filtered list its order.
 * @param {string} table
 * @param {Field[]} fields
 */
export function referenceIndexes(table, fields) {
  return referencesAmong(fields)
    .filter(({ isUnique }) => !isUnique)
    .map(({ column }) => createIndex(table, column, 'id'));
}

/**
 * @param {string} owner
 * @param {List} list
 */
export function createRows(owner, { table, parent, fields }) {
  return [
    code`

      await change
        .tableWithId('${table}')
        .addColumn('${parent}', 'bigint', (column) => column.notNull().references('${owner}.id').onDelete('cascade'))
        .addColumn('sort_order', 'integer', (column) => column.notNull())
        ${fields.map((field) => addColumn(field))}
        .execute();`,
    createIndex(table, parent, 'sort_order'),
    ...referenceIndexes(table, fields),
  ];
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
