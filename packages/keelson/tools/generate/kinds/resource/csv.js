import { code } from 'keelson/generate';
import { importOfEntity } from './domain.js';
import { TIMESTAMPS } from './page-templates.js';
import { pageUrl } from './page-urls.js';

/** @import { Resource } from './model.js' */

/** @param {Resource} resource */
export function csv(resource) {
  const { one, many, entity, fields, lists, timestamps, hasPages } = resource;
  const { kebab, pascal } = one;

  return {
    [`app/src/http/${many.kebab}/${kebab}-csv.ts`]: code`
      import { injectable } from 'inversify';
      import { PageContext, ResourceCsv } from 'keelson/resources/http';
      import { Manage${many.pascal} } from '../../application/${many.kebab}/manage-${many.kebab}.js';
      ${importOfEntity(resource)}
      import { ${pascal}Dto } from './${kebab}-dto.js';
      import { present${pascal} } from './${kebab}-json.js';

      /** The columns of an export, with their labels. An import reads those that the DTO has. */
      @injectable()
      export class ${pascal}Csv extends ResourceCsv<${entity}, ${pascal}Fields> {
        constructor(manage: Manage${many.pascal}, context: PageContext) {
          super(manage, context, {
            dto: ${pascal}Dto,
            present: present${pascal},
            columns: {
              id: 'Id',
              ${fields.map(({ property, name }) => `${property}: '${name.label}',`)}
              ${lists.flatMap((list) => [
                `${list.property}: '${list.name.label}',`,
                ...list.fields.map(
                  ({ property, name }) => `'${list.property}.${property}': '${name.label}',`,
                ),
              ])}
              ${timestamps.map((property) => `${property}: '${TIMESTAMPS[property]}',`)}
            },
          });
        }
      }`,

    ...(hasPages && {
      [`templates/${many.kebab}/import.twig`]: code`
        {% extends 'layout.twig' %}

        {% block title %}{{ 'Import ${many.text}'|t }}{% endblock %}

        {% block content %}
          <h1>{{ block('title') }}</h1>
          {% include 'kit/import.twig' with { action: ${pageUrl(resource, 'import')}, back: ${pageUrl(resource, 'list')} ~ listQuery } %}
        {% endblock %}`,
    }),
  };
}

/** @param {Resource} resource */
export function csvActions({ one, many, isGuarded }) {
  const csv = `csv: ${one.pascal}Csv`;
  return code`
    /** Export the ${many.text} that a list would find, as CSV. */
    @Get({ pattern: 'export', name: '${many.kebab}.export', guardedLike: 'collect' })
    @Describe({ produces: 'text/csv' })
    export(listDto: ${one.pascal}ListDto, ${csv}, response: Response): Promise<Reply> {
      return csv.export(listDto, response);
    }

    /** Add all the ${many.text} of a CSV file, or none of them. */
    @Post({ pattern: 'import', name: '${many.kebab}.import', guardedLike: 'store' })
    @Describe({ consumes: { 'text/csv': { type: 'string', format: 'binary' } }${isGuarded && ', problems: [403]'} })
    async import(dto: CsvImportDto, ${csv}, response: Response, @FromQuery() dateOrder?: 'dmy' | 'mdy'): Promise<Reply<CsvImported, 201>> {
      return json(await csv.import(dto, response, { dateOrder }), { status: 201 });
    }
    `;
}

/**
 * @param {Resource} resource
 * @param {string} start The line that starts the application.
 * @param {string} sample The expression for a valid body.
 */
export function csvTest({ anyOne, isGuarded }, start, sample) {
  const client = isGuarded ? 'client' : 'app';
  return code`
    test('${anyOne} is exported, and imported again with the same values', async () => {
      ${start}
      const json = ${sample};
      await ${client}.post(path, { json });
      const { text: body } = await ${client}.get(\`\${path}/export\`);
      await ${client}.send('DELETE', \`\${path}/1\`);

      const imported = await ${client}.post(\`\${path}/import\`, { body, headers: { 'content-type': 'text/csv' } });
      expect(imported).toMatchObject({ status: 201, json: { added: 1 } });
      expect((await ${client}.get(path)).json.items).toMatchObject([json]);
    });
    `;
}
