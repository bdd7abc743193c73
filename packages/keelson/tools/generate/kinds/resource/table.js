import { code } from 'keelson/generate';
import { importOfEntity } from './domain.js';

/** @import { Field, Resource } from './model.js' */

/** @param {Resource} resource */
export function tableConstant({ table }) {
  return `${table.toUpperCase()}_TABLE`;
}

/** @param {Resource} resource */
export function table(resource) {
  const { one, many, entity, fields, lists, timestamps, strings, label, isStored } = resource;
  const constant = tableConstant(resource);
  const rowType = resource.isScoped ? 'OrganisationRowOf' : 'RowOf';
  /** @param {Field} field */
  const columnOf = ({ property, column, type, kind, enumList, target, isOptional, isUnique }) => {
    const more = kind === 'enum' ? `, ${enumList}` : target && `, '${target.source}'`;
    return code`${property}: column.${type.column}('${column}'${more})${isOptional && '.optional()'}${isUnique && !isStored && '.unique()'},`;
  };

  return {
    [`app/src/infrastructure/${many.kebab}/${many.kebab}-table.ts`]: code`
      import type { RowOf } from 'keelson/database';
      import type { OrganisationRowOf } from 'keelson/organisations';
      import { column, type Table } from 'keelson/resources';
      ${importOfEntity(resource)}

      export const ${constant} = {
        name: '${resource.table}',
        one: '${one.text}',
        ${label && `label: '${label.property}',`}
        search: [${strings.map(({ property }) => `'${property}'`).join(', ')}],
        columns: {
          ${fields.map(columnOf)}
          ${lists.map(
            (list) => code`
              ${list.property}: column.rows('${list.table}', '${list.parent}', {
                ${list.fields.map(columnOf)}
              }),`,
          )}
          ${timestamps.map((property) => `${property}: column.${property}('${property.replace('At', '_at')}'),`)}
        },
      } satisfies Table<${entity}>;

      ${
        isStored &&
        code`
          declare module '../database/tables.js' {
            interface Tables {
              ${resource.table}: ${rowType}<typeof ${constant}>;
              ${lists.map((list) => `${list.table}: ${rowType}<typeof ${constant}.columns.${list.property}>;`)}
            }
          }`
      }`,
  };
}
