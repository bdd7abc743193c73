import { code } from 'keelson/generate';
import { importOfEntity } from './domain.js';

/** @import { Field, Resource } from './model.js' */

/** @param {Resource} resource */
export function dtos(resource) {
  const { one, many, entity, fields, lists, timestamps } = resource;
  const { kebab, pascal } = one;
  const folder = `app/src/http/${many.kebab}`;

  return {
    [`${folder}/${kebab}-dto.ts`]: code`
      import { Exclude, Type } from 'class-transformer';
      import { ArrayMaxSize, IsBoolean, IsEmail, IsIn, IsNotEmpty, IsOptional, IsString, MaxLength, ValidateNested } from 'class-validator';
      import { IsDay, IsExactDecimal, IsId, IsInteger, IsMoment, IsNotBlank, Trimmed } from 'keelson/forms/http';
      import { IsFile, Nullable, partial, Upload } from '#kernel';
      ${importOfEntity(resource)}

      ${lists.map(
        (list) => code`
          export class ${list.row.pascal}Dto implements ${list.row.pascal} {
            ${list.fields.map(dtoField)}
          }
          `,
      )}
      export class ${pascal}Dto implements ${pascal}Fields {
        ${fields.map(dtoField)}
        ${lists.map(
          ({ property, row, most }) => code`
            @ArrayMaxSize(${most})
            @ValidateNested()
            @Type(() => ${row.pascal}Dto)
            ${property}: ${row.pascal}Dto[] = [];
            `,
        )}
      }

      /** For PATCH: only what is sent is checked and changed. */
      export class ${pascal}ChangesDto extends partial(${pascal}Dto) {}`,

    [`${folder}/${kebab}-list-dto.ts`]: code`
      import { listDto } from 'keelson/resources/http';
      ${importOfEntity(resource)}
      import { PagingDto } from '../paging-dto.js';

      /** \`search\`, and the fields that a list can be sorted and filtered by. */
      export class ${pascal}ListDto extends listDto<${entity}>(PagingDto, {
        ${fields
          .filter(({ kind }) => kind !== 'text' && kind !== 'file')
          .map(
            ({ property, kind, type, enumList }) =>
              `${property}: ${kind === 'enum' ? enumList : `'${type.column}'`},`,
          )}
        ${timestamps.map((property) => `${property}: 'datetime',`)}
      }) {}`,
  };
}

/** @param {Field} field */
function dtoField({ property, kind, value: inEntity, type, isOptional, isReadOnly, initial }) {
  if (isReadOnly)
    return code`
      @Exclude()
      readonly ${property}: ${inEntity} = ${initial};
      `;
  const value = kind === 'file' ? inEntity.replace(type.value, 'Upload') : inEntity;
  const rules = isOptional
    ? ['@IsOptional()', '@Nullable()', ...type.rules.filter((rule) => !rule.startsWith('@IsNot'))]
    : type.rules.filter((rule) => rule !== '@IsString()');
  return code`
    ${rules}
    ${isOptional ? `${property}: ${value} = null;` : `${property}!: ${value};`}
    `;
}
