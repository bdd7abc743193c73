import { code } from 'keelson/generate';
import { csvActions } from './csv.js';
import { importOfEntity } from './domain.js';

/** @import { Field, Resource } from './model.js' */

/** @param {Resource} resource */
export function api(resource) {
  const folder = `app/src/http/${resource.many.kebab}`;
  return {
    [`${folder}/${resource.one.kebab}-json.ts`]: reply(resource),
    [`${folder}/${resource.one.kebab}-controller.ts`]: controller(resource),
  };
}

/** @param {Resource} resource */
function reply(resource) {
  const { one, entity, variable, anyOne, fields, files, lists, timestamps } = resource;
  /** @param {Field} field */
  const member = ({ property, kind, value, type }) =>
    `${property}!: ${kind === 'file' ? value.replace(type.value, 'RecordFileJson') : value};`;
  /** @type {(holder: string) => (property: string) => string} */
  const copy = (holder) => (property) => {
    const value = `${holder}.${property}`;
    const file = holder === variable && files.find((field) => field.property === property);
    return `${property}: ${file ? code`${file.isOptional && `${value} && `}presentRecordFile(${value})` : value},`;
  };
  /** @param {Field[]} some */
  const namesOf = (some) => some.map(({ property }) => property);

  return code`
    import { presentRecordFile, type RecordFileJson } from 'keelson/files/http';
    ${importOfEntity(resource)}

    ${lists.map(
      (list) => code`
        export class ${list.row.pascal}Json {
          ${list.fields.map(member)}
        }
        `,
    )}
    /** ${anyOne.replace('a', 'A')} as clients see it. */
    export class ${one.pascal}Json {
      id!: number;
      ${fields.map(member)}
      ${lists.map(({ property, row }) => `${property}!: ${row.pascal}Json[];`)}
      ${timestamps.map((property) => `${property}!: Date;`)}
    }

    export function present${one.pascal}(${variable}: ${entity}): ${one.pascal}Json {
      return {
        ${['id', ...namesOf(fields)].map(copy(variable))}
        ${lists.map(
          (list) => code`
            ${list.property}: ${variable}.${list.property}.map((row) => ({
              ${namesOf(list.fields).map(copy('row'))}
            })),`,
        )}
        ${timestamps.map(copy(variable))}
      };
    }`;
}

/** @param {Resource} resource */
function controller(resource) {
  const { one, many, variable, anyOne, files, actor, userParameter, userArgument } = resource;
  const { isGuarded, isScoped, isAudited, hasCsv } = resource;
  const { kebab, pascal } = one;
  const [json, present] = [`${pascal}Json`, `present${pascal}`];
  /** @param {...number} statuses */
  const problems = (...statuses) =>
    `@Describe({ problems: [${[...(isGuarded ? [403] : []), ...statuses].join(', ')}] })`;

  return code`
    import { injectable } from 'inversify';
    import { presentHistory, type HistoryEntryJson } from 'keelson/audit/http';
    import { Storage } from 'keelson/files/application';
    import { downloadFile } from 'keelson/files/http';
    import { CsvImportDto, ifMatch, tagged, type CsvImported } from 'keelson/resources/http';
    import { Describe, FromQuery, Get, Handler, json, noContent, Post, Router, type Reply, type Request, type Response } from '#kernel';
    import { Manage${many.pascal} } from '../../application/${many.kebab}/manage-${many.kebab}.js';
    import type { ${actor.type} } from '../../${actor.file}';
    import type { Paged } from '../../domain/paging.js';
    import { PagingDto } from '../paging-dto.js';
    import { ${pascal}Csv } from './${kebab}-csv.js';
    import { ${pascal}ChangesDto, ${pascal}Dto } from './${kebab}-dto.js';
    import { ${present}, type ${json} } from './${kebab}-json.js';
    import { ${pascal}ListDto } from './${kebab}-list-dto.js';

    @injectable()
    export class ${pascal}Controller {
      constructor(private readonly manage: Manage${many.pascal}, private readonly router: Router) {}

      /** List ${many.text}. */
      @Handler()
      async collect(${userParameter}listDto: ${pascal}ListDto): Promise<Paged<${json}>> {
        const list = await this.manage.list(${userArgument}listDto);
        return { ...list, items: list.items.map(${present}) };
      }

      /** Add ${anyOne}. */
      ${problems(409)}
      async store(${userParameter}dto: ${pascal}Dto, response: Response): Promise<Reply<${json}, 201>> {
        const ${variable} = await this.manage.add(${userArgument}dto);
        const headers = { Location: this.router.urlFor('${many.kebab}.show', { ${isScoped && 'organisationId: member.organisationId, '}id: ${variable}.id }) };
        return json(tagged(${present}(${variable}), response), { status: 201, headers });
      }

      ${hasCsv && csvActions(resource)}
      /** Show ${anyOne}. */
      @Handler()
      async show(${userParameter}id: number, response: Response): Promise<${json}> {
        return tagged(${present}(await this.manage.find(${userArgument}id)), response);
      }

      ${
        isAudited &&
        code`
          /** List what was done to ${anyOne}, newest first. */
          @Get({ pattern: '{id:\\\\d+}/history', name: '${many.kebab}.history', guardedLike: 'show' })
          async history(${userParameter}id: number, pagingDto: PagingDto): Promise<Paged<HistoryEntryJson>> {
            return presentHistory(await this.manage.history(${userArgument}id, pagingDto), ${present});
          }
          `
      }
      ${files.map(
        ({ property, name }) => code`
          /** Download the ${name.text} of ${anyOne}. */
          @Get({ pattern: '{id:\\\\d+}/${property}', name: '${many.kebab}.download.${property}', guardedLike: 'show' })
          @Describe({ produces: 'application/octet-stream', problems: [503] })
          async download${name.pascal}(${userParameter}id: number, storage: Storage): Promise<Reply> {
            return downloadFile(storage, (await this.manage.find(${userArgument}id)).${property});
          }
          `,
      )}
      /** Change some fields of ${anyOne}. */
      ${problems(409, 412)}
      async update(${userParameter}id: number, dto: ${pascal}ChangesDto, request: Request, response: Response): Promise<${json}> {
        const ${variable} = await this.manage.change(${userArgument}id, dto, ifMatch(request, ${present}));
        return tagged(${present}(${variable}), response);
      }

      /** Delete ${anyOne}. */
      ${problems(409, 412)}
      async destroy(${userParameter}id: number, request: Request): Promise<Reply<void, 204>> {
        await this.manage.remove(${userArgument}id, ifMatch(request, ${present}));
        return noContent();
      }
    }`;
}
