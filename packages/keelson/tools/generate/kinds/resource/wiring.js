import { code } from 'keelson/generate';
import { adapterOf } from './adapter.js';
import { foreignTargets } from './foreign-names.js';
import { migrationNamed } from './migrations.js';

/** @import { Resource } from './model.js' */

/** @param {Resource} resource */
export function wiringFile(resource) {
  const { one, many, isStored, isGuarded, isScoped, isAudited, hasPages, pattern, files } =
    resource;
  const hasFiles = files.length > 0;
  const { kebab, pascal, camel } = one;
  const adapter = adapterOf(resource);
  const migrations = resource.migrations.map((name) => migrationNamed(resource, name));
  const foreign = foreignTargets(resource).map((target) => target.one);
  const guard = isGuarded && `.middleware(${isScoped ? 'requireMember()' : 'RequireUser'})`;
  const tables = [resource, ...resource.lists].map(({ table }) => `'${table}'`);

  return {
    [`app/wiring/${many.kebab}.ts`]: code`
      import type { Container } from 'inversify';
      ${isStored && "import { Idempotent, Seeder } from 'keelson/database';"}
      import { StoreAhead } from 'keelson/files/http';
      import { WithViewer } from 'keelson/forms/http';
      import { declareOrganisationTables } from 'keelson/organisations';
      import { AnswerStore, ${!isStored && 'Idempotent, '}InMemoryAnswerStore, mapRecordErrors, RecordSource, resourcePages } from 'keelson/resources';
      import type { Application, Router } from '#kernel';
      import { Manage${many.pascal} } from '../src/application/${many.kebab}/manage-${many.kebab}.js';
      import { ${pascal}Repository } from '../src/domain/${many.kebab}/${kebab}-repository.js';
      import { RequireUser } from '../src/http/accounts/require-user.js';
      import { ${pascal}PagesController } from '../src/http/${many.kebab}/pages/${kebab}-pages-controller.js';
      import { ${pascal}Controller } from '../src/http/${many.kebab}/${kebab}-controller.js';
      import { ${pascal}Dto } from '../src/http/${many.kebab}/${kebab}-dto.js';
      import { requireMember } from '../src/http/organisations/require-member.js';
      import { Migration } from '../src/infrastructure/database/migration.js';
      ${foreign.map((name) => `import { ${name.pascal}Names } from '../src/infrastructure/names/${name.kebab}-names.js';`)}
      ${migrations.map(({ type, file }) => `import { ${type} } from '${file.replace(/^app(.*)ts$/, '..$1js')}';`)}
      import { ${adapter.type} } from '../src/infrastructure/${many.kebab}/${adapter.file}.js';
      import { ${pascal}Seeder } from '../src/infrastructure/${many.kebab}/${kebab}-seeder.js';

      export function bind${many.pascal}(container: Container): void {
        ${isScoped && `declareOrganisationTables(container, ${tables.join(', ')});`}
        container.bind(${pascal}Repository).to(${adapter.type});
        container.bind(RecordSource).toService(Manage${many.pascal});
        ${foreign.map((name) => `container.bind(RecordSource).to(${name.pascal}Names);`)}
        ${migrations.map(({ type }) => `container.bind(Migration).to(${type});`)}
        ${isStored && `container.bind(Seeder).to(${pascal}Seeder);`}
        ${!isStored && 'if (!container.isBound(AnswerStore)) container.bind(AnswerStore).to(InMemoryAnswerStore);'}
      }

      export function map${pascal}Errors(app: Application): void {
        mapRecordErrors(app);
      }

      export function ${camel}Api(router: Router): void {
        router.resource('/api${pattern}', ${pascal}Controller)${guard || (isAudited && '.middleware(WithViewer)')}.middlewareOn(['store'], [${hasFiles && 'StoreAhead, '}Idempotent]);
      }

      ${
        hasPages &&
        code`
          export function ${camel}Pages(router: Router): void {
            resourcePages(router, '${pattern}', ${pascal}PagesController, { name: '${camel}Pages'${hasFiles && `, upload: ${pascal}Dto, downloads: [${files.map(({ property }) => `'${property}'`).join(', ')}]`}${resource.hasCsv && ', csv: true'} })${guard};
          }`
      }`,
  };
}

/**
 * The lines that the three wiring files gain.
 * @param {Resource} resource
 * @returns {import('keelson/generate').Generated['wiring']}
 */
export function wiringCalls({ one, many, hasPages }) {
  /** @type {(to: 'dependencies' | 'middleware' | 'routes', name: string) => import('keelson/generate').Generated['wiring'][number]} */
  const call = (to, name) => ({
    to,
    imports: { [name]: `./wiring/${many.kebab}.js` },
    statement: `${name}($)`,
  });
  return [
    call('dependencies', `bind${many.pascal}`),
    call('middleware', `map${one.pascal}Errors`),
    call('routes', `${one.camel}Api`),
    ...(hasPages ? [call('routes', `${one.camel}Pages`)] : []),
  ];
}
