import { code } from 'keelson/generate';

/** @import { Field, Resource } from './model.js' */

/** @param {Resource} resource */
export function domain({
  one: { kebab, pascal },
  many,
  entity,
  fields,
  lists,
  allFields,
  timestamps,
}) {
  const folder = `app/src/domain/${many.kebab}`;

  return {
    [`${folder}/${kebab}.ts`]: code`
      import type { RecordFile } from '../record-file.js';

      ${allFields
        .filter(({ kind }) => kind === 'enum')
        .map(
          ({ enumList, values, type }) => code`
            export const ${enumList} = [${values.map((value) => `'${value}'`).join(', ')}] as const;
            export type ${type.value} = (typeof ${enumList})[number];
            `,
        )}
      ${lists.map(
        (list) => code`
          export interface ${list.row.pascal} {
            ${list.fields.map(member)}
          }
          `,
      )}
      export interface ${pascal}Fields {
        ${fields.map(member)}
        ${lists.map(({ property, row }) => `readonly ${property}: readonly ${row.pascal}[];`)}
      }

      export interface ${entity} extends ${pascal}Fields {
        readonly id: number;
        ${timestamps.map((property) => `readonly ${property}: Date;`)}
      }`,

    [`${folder}/${kebab}-repository.ts`]: code`
      import { RecordRepository } from '../record-repository.js';
      import type { ${entity}, ${pascal}Fields } from './${kebab}.js';

      /** Declare queries of your own here, and write them in the adapter. */
      export abstract class ${pascal}Repository extends RecordRepository<${entity}, ${pascal}Fields> {}`,
  };
}

/**
 * An import of all that the entity's file exports. What a file does not use is taken out again.
 * @param {Resource} resource
 * @param {string} path From the importing file to `app/src`.
 */
export function importOfEntity({ one, many, entity, lists, allFields }, path = '../..') {
  const enums = allFields.filter(({ kind }) => kind === 'enum');
  const types = [
    entity,
    `${one.pascal}Fields`,
    ...lists.map(({ row }) => row.pascal),
    ...enums.map(({ type }) => type.value),
  ];
  const names = [...enums.map(({ enumList }) => enumList), ...types.map((type) => `type ${type}`)];
  return `import { ${names.join(', ')} } from '${path}/domain/${many.kebab}/${one.kebab}.js';`;
}

/** @param {Field} field */
function member({ property, value, type }) {
  return code`
    ${type.doc && `/** ${type.doc} */`}
    readonly ${property}: ${value};`;
}
