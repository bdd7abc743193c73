import { code } from 'keelson/generate';

/** @import { Field, Resource } from './model.js' */

/**
 * @param {Resource} resource
 * @param {string} timestamp
 */
export function kyselyAdapter(resource, timestamp) {
  const { one, many } = resource;
  const folder = `app/src/infrastructure/${many.kebab}`;
  return {
    [`${folder}/create-${many.kebab}.ts`]: migration(resource, timestamp),
    [`${folder}/${many.kebab}-table.ts`]: tableType(resource),
    [`${folder}/kysely-${one.kebab}-repository.ts`]: repository(resource),
  };
}

/**
 * @param {Resource} resource
 * @param {string} timestamp
 */
function migration({ many, table, fields, references }, timestamp) {
  /** @param {Field} field */
  const addColumn = ({ column, type, isOptional, isUnique, target }) => {
    const calls = code`${!isOptional && '.notNull()'}${isUnique && '.unique()'}${target && `.references('${target.many.snake}.id')`}`;
    return `.addColumn('${column}', '${type.sql}'${calls && `, (column) => column${calls}`})`;
  };
  return code`
    import { Migration, type SchemaChange } from '../database/migration.js';

    export class Create${many.pascal}Table extends Migration {
      readonly name = '${timestamp}_create_${table}';

      async up(change: SchemaChange): Promise<void> {
        await change
          .tableWithId('${table}')
          ${fields.map(addColumn)}
          .execute();
        ${references
          .filter(({ isUnique }) => !isUnique)
          .map(
            ({ column }) =>
              `await change.db.schema.createIndex('${table}_${column}').on('${table}').column('${column}').execute();`,
          )}
      }

      async down({ db }: SchemaChange): Promise<void> {
        await db.schema.dropTable('${table}').execute();
      }
    }`;
}

/** @param {Resource} resource */
function tableType({ one: { kebab, pascal }, many, table, entity, fields, isGuarded }) {
  const row = `${many.pascal}Table`;
  const enums = fields.filter(({ kind }) => kind === 'enum').map(({ type }) => `, ${type.value}`);
  /** @type {(convert: string | undefined, value: string) => string} */
  const through = (convert, value) => (convert ? `${convert}(${value})` : value);
  const head = `export function toColumns(fields: ${pascal}Fields): Insertable<${row}>`;
  const headForFilter = `export function toColumns(fields: Partial<${pascal}Fields>): Updateable<${row}>`;

  return code`
    import type { Generated, Insertable, Selectable, Updateable } from 'kysely';
    import type { ${entity}, ${pascal}Fields${enums.join('')} } from '../../domain/${many.kebab}/${kebab}.js';
    import { readBoolean, readDate, readHundredths, writeHundredths, type BooleanColumn, type HundredthsColumn, type MomentColumn } from '../database/columns.js';

    export interface ${row} {
      id: Generated<number>;
      ${fields.map(({ column, type, value, isOptional }) => `${column}: ${type.column ? type.column + (isOptional ? '<null>' : '') : value};`)}
    }

    declare module '../database/tables.js' {
      interface Tables {
        ${table}: ${row};
      }
    }

    ${isGuarded ? [`${head};`, `${headForFilter};`, headForFilter] : head} {
      return {
        ${fields.map(({ column, property, type }) => `${column}: ${through(type.write, `fields.${property}`)},`)}
      };
    }

    export function toEntity(row: Selectable<${row}>): ${entity} {
      return {
        id: row.id,
        ${fields.map(({ column, property, type }) => `${property}: ${through(type.read, `row.${column}`)},`)}
      };
    }`;
}

/** @param {Resource} resource */
function repository({
  one: { kebab, pascal },
  many,
  table,
  entity,
  variable,
  uniques,
  references,
  writeErrors,
  isGuarded,
}) {
  const domain = `../../domain/${many.kebab}`;
  const filter = isGuarded && `, filter: Partial<${pascal}Fields> = {}`;
  const select = isGuarded
    ? 'this.#select(filter)'
    : `this.database.query.selectFrom('${table}').selectAll()`;
  const hasConstraints = writeErrors.length > 0;
  const translate = hasConstraints && '.catch((error: unknown) => this.#translate(error, columns))';

  return code`
    import { injectable } from 'inversify';
    import type { Selectable, SelectQueryBuilder } from 'kysely';
    import type { Paged, Paging } from '../../domain/paging.js';
    import { ${[`${pascal}InUse`, ...writeErrors].sort().join(', ')} } from '${domain}/${kebab}-errors.js';
    import { ${pascal}Repository } from '${domain}/${kebab}-repository.js';
    import type { ${entity}, ${pascal}Fields } from '${domain}/${kebab}.js';
    import { columnAtFault } from '../database/column-at-fault.js';
    import { Database } from '../database/database.js';
    import { selectPage } from '../database/select-page.js';
    import type { Tables } from '../database/tables.js';
    import { toColumns, toEntity, type ${many.pascal}Table } from './${many.kebab}-table.js';

    @injectable()
    export class Kysely${pascal}Repository extends ${pascal}Repository {
      constructor(private readonly database: Database) {
        super();
      }

      list(paging: Paging${filter}): Promise<Paged<${entity}>> {
        const query = ${select}.orderBy('id');
        return selectPage(this.database, query, paging, toEntity);
      }

      async find(id: number${filter}): Promise<${entity} | undefined> {
        const row = await ${select}.where('id', '=', id).executeTakeFirst();
        return row && toEntity(row);
      }

      async findForChange(id: number${filter}): Promise<${entity} | undefined> {
        const query = ${select}.where('id', '=', id);
        const row = await query.forNoKeyUpdate().executeTakeFirst();
        return row && toEntity(row);
      }

      async add(fields: ${pascal}Fields): Promise<${entity}> {
        const columns = toColumns(fields);
        const row = await this.database.query.insertInto('${table}').values(columns).returningAll().executeTakeFirstOrThrow()${translate};
        return toEntity(row);
      }

      async update(${variable}: ${entity}): Promise<${entity}> {
        const columns = toColumns(${variable});
        const row = await this.database.query.updateTable('${table}').set(columns).where('id', '=', ${variable}.id).returningAll().executeTakeFirstOrThrow()${translate};
        return toEntity(row);
      }

      async remove(id: number): Promise<boolean> {
        const { numDeletedRows } = await this.database.query.deleteFrom('${table}').where('id', '=', id).executeTakeFirst().catch((error: unknown) => {
          throw Database.isForeignKeyViolation(error) ? new ${pascal}InUse(id) : error;
        });
        return numDeletedRows > 0;
      }

      ${
        isGuarded &&
        code`
          #select(filter: Partial<${pascal}Fields>): SelectQueryBuilder<Tables, '${table}', Selectable<${many.pascal}Table>> {
            // Kysely would skip such a condition, and show what it is meant to hide.
            if (Object.values<unknown>(filter).includes(undefined)) throw new TypeError('A value of the filter is undefined.');
            return this.database.query.selectFrom('${table}').selectAll().where(({ and }) => and(toColumns(filter)));
          }
          `
      }
      ${
        hasConstraints &&
        code`
          async #translate(error: unknown, columns: object): Promise<never> {
            const column = await columnAtFault(this.database, '${table}', columns, error);
            ${uniques.map(({ column, takenError, target }) => `if (column === '${column}'${target ? ' && Database.isUniqueViolation(error)' : ''}) throw new ${takenError}();`)}
            ${references.map(({ column, unknownError }) => `if (column === '${column}') throw new ${unknownError}();`)}
            throw error;
          }`
      }
    }`;
}
