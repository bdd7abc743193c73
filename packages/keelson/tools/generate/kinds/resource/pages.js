import { code } from 'keelson/generate';
import { importOfEntity } from './domain.js';

/** @param {import('./model.js').Resource} resource */
export function pages(resource) {
  const { one, many, entity, hasCsv } = resource;
  const { kebab, pascal } = one;

  return {
    [`app/src/http/${many.kebab}/pages/${kebab}-pages-controller.ts`]: code`
      import { injectable } from 'inversify';
      import { PageContext, ResourcePages } from 'keelson/resources/http';
      import { Manage${many.pascal} } from '../../../application/${many.kebab}/manage-${many.kebab}.js';
      ${importOfEntity(resource, '../../..')}
      import { Views } from '../../views/views.js';
      import { ${pascal}Csv } from '../${kebab}-csv.js';
      import { ${pascal}ChangesDto, ${pascal}Dto } from '../${kebab}-dto.js';
      import { ${pascal}ListDto } from '../${kebab}-list-dto.js';

      /** It inherits a method for each route. Override one, or dataFor() to give a template more. */
      @injectable()
      export class ${pascal}PagesController extends ResourcePages<${entity}, ${pascal}Fields> {
        constructor(manage: Manage${many.pascal}, views: Views, context: PageContext${hasCsv && `, csv: ${pascal}Csv`}) {
          super(manage, views, context, {
            templates: '${many.kebab}',
            dto: ${pascal}Dto,
            changesDto: ${pascal}ChangesDto,
            listDto: ${pascal}ListDto,
            ${hasCsv && 'csv,'}
          });
        }
      }`,
  };
}
