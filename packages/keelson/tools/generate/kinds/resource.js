import { hasDatabase, nextTimestamp } from './migration.js';
import { inMemoryAdapter, kyselyAdapter } from './resource-adapters.js';

/** @import { Name } from 'keelson/generate' */

/** @type {import('keelson/generate').Kind} */
export function resource(name, { project }) {
  const one = name.singular;
  const many = one.plural;
  const isStored = hasDatabase(project);
  const module = `./wiring/${many.kebab}.js`;

  return {
    files: {
      ...domain(one, many),
      ...application(one, many),
      ...(isStored ? kyselyAdapter(one, many, nextTimestamp(project)) : inMemoryAdapter(one, many)),
      ...http(one, many),
      ...wiring(one, many, isStored),
    },
    wiring: [
      {
        to: 'dependencies',
        imports: { [`bind${many.pascal}`]: module },
        statement: `bind${many.pascal}($)`,
      },
      {
        to: 'middleware',
        imports: { [`map${one.pascal}Errors`]: module },
        statement: `map${one.pascal}Errors($)`,
      },
      { to: 'routes', imports: { [`${one.camel}Api`]: module }, statement: `${one.camel}Api($)` },
    ],
    next: `Try it: npm run cli -- run api ${many.kebab} --data name=First\nIts routes are open to anyone until you give them middleware in app/wiring/${many.kebab}.ts.`,
  };
}

/** @typedef {(one: Name, many: Name) => Record<string, string>} Layer */

/** @type {Layer} */
function domain({ kebab, pascal, text }, many) {
  return {
    [`app/src/domain/${many.kebab}/${kebab}.ts`]: `
      export interface ${pascal}Fields {
        readonly name: string;
      }

      export interface ${pascal} extends ${pascal}Fields {
        readonly id: number;
      }

      export class ${pascal}NotFound extends Error {
        constructor(id: number) {
          super(\`There is no ${text} \${id}.\`);
        }
      }`,

    [`app/src/domain/${many.kebab}/${kebab}-repository.ts`]: `
      import type { ${pascal}, ${pascal}Fields } from './${kebab}.js';

      export abstract class ${pascal}Repository {
        abstract all(): Promise<${pascal}[]>;
        abstract find(id: number): Promise<${pascal} | undefined>;
        abstract add(fields: ${pascal}Fields): Promise<${pascal}>;
        abstract change(id: number, changes: Partial<${pascal}Fields>): Promise<${pascal} | undefined>;
        /** Gives false if there was none. */
        abstract remove(id: number): Promise<boolean>;
      }`,
  };
}

/** @type {Layer} */
function application({ kebab, pascal }, many) {
  return {
    [`app/src/application/${many.kebab}/manage-${many.kebab}.ts`]: `
      import { injectable } from 'inversify';
      import { ${pascal}Repository } from '../../domain/${many.kebab}/${kebab}-repository.js';
      import { ${pascal}NotFound, type ${pascal}, type ${pascal}Fields } from '../../domain/${many.kebab}/${kebab}.js';

      /** The plain use cases. Give one a class of its own when it gains rules. */
      @injectable()
      export class Manage${many.pascal} {
        constructor(private readonly repository: ${pascal}Repository) {}

        list(): Promise<${pascal}[]> {
          return this.repository.all();
        }

        add(fields: ${pascal}Fields): Promise<${pascal}> {
          return this.repository.add(fields);
        }

        async find(id: number): Promise<${pascal}> {
          const found = await this.repository.find(id);
          if (!found) throw new ${pascal}NotFound(id);
          return found;
        }

        async change(id: number, changes: Partial<${pascal}Fields>): Promise<${pascal}> {
          const changed = await this.repository.change(id, changes);
          if (!changed) throw new ${pascal}NotFound(id);
          return changed;
        }

        async remove(id: number): Promise<void> {
          if (!(await this.repository.remove(id))) throw new ${pascal}NotFound(id);
        }
      }`,
  };
}

/** @type {Layer} */
function http({ kebab, pascal, text }, many) {
  const path = `/api/${many.kebab}`;
  return {
    [`app/src/http/${many.kebab}/${kebab}-dto.ts`]: `
      import { IsNotEmpty, MaxLength } from 'class-validator';
      import { partial } from '#kernel';

      export class ${pascal}Dto {
        @IsNotEmpty()
        @MaxLength(200)
        name!: string;
      }

      export class ${pascal}ChangesDto extends partial(${pascal}Dto) {}`,

    [`app/src/http/${many.kebab}/${kebab}-controller.ts`]: `
      import { injectable } from 'inversify';
      import { Handler, json, noContent, Router, type Reply } from '#kernel';
      import { Manage${many.pascal} } from '../../application/${many.kebab}/manage-${many.kebab}.js';
      import type { ${pascal} } from '../../domain/${many.kebab}/${kebab}.js';
      import { ${pascal}ChangesDto, ${pascal}Dto } from './${kebab}-dto.js';

      @injectable()
      export class ${pascal}Controller {
        constructor(private readonly ${many.camel}: Manage${many.pascal}, private readonly router: Router) {}

        /** List ${many.text}. */
        @Handler()
        async collect(): Promise<{ items: ${pascal}[] }> {
          return { items: await this.${many.camel}.list() };
        }

        /** Add one ${text}. */
        @Handler()
        async store(dto: ${pascal}Dto): Promise<Reply<${pascal}, 201>> {
          const added = await this.${many.camel}.add(dto);
          const headers = { Location: this.router.urlFor('${many.kebab}.show', { id: added.id }) };
          return json(added, { status: 201, headers });
        }

        /** Show one ${text}. */
        @Handler()
        show(id: number): Promise<${pascal}> {
          return this.${many.camel}.find(id);
        }

        /** Change one ${text}. */
        @Handler()
        update(id: number, dto: ${pascal}ChangesDto): Promise<${pascal}> {
          return this.${many.camel}.change(id, dto);
        }

        /** Delete one ${text}. */
        @Handler()
        async destroy(id: number): Promise<Reply<void, 204>> {
          await this.${many.camel}.remove(id);
          return noContent();
        }
      }`,

    [`test/src/http/${many.kebab}/${kebab}-controller.test.ts`]: `
      import { expect, test } from '@jest/globals';
      import { startApp } from '../../../support/start-app.js';

      test('adds, changes, lists and deletes ${many.text}', async () => {
        const app = await startApp();
        const added = await app.post('${path}', { json: { name: 'First' } });
        expect(added).toMatchObject({ status: 201, headers: { location: '${path}/1' } });

        await app.send('PATCH', '${path}/1', { json: { name: 'Second' } });
        expect((await app.get('${path}')).json.items).toMatchObject([{ id: 1, name: 'Second' }]);

        expect((await app.send('DELETE', '${path}/1')).status).toBe(204);
        expect((await app.get('${path}/1')).status).toBe(404);
      });

      test('refuses an empty name', async () => {
        const app = await startApp();
        const { json } = await app.post('${path}', { json: { name: '' } });
        expect(json).toMatchObject({ status: 422, errors: [{ field: 'name', code: 'isNotEmpty' }] });
      });`,
  };
}

/**
 * @param {Name} one
 * @param {Name} many
 * @param {boolean} isStored
 */
function wiring({ kebab, pascal, camel }, many, isStored) {
  const adapter = `${isStored ? 'Kysely' : 'InMemory'}${pascal}Repository`;
  const folder = `../src/infrastructure/${many.kebab}`;
  const migrationImports = `
      import { Create${many.pascal}Table } from '${folder}/create-${many.kebab}.js';
      import { Migration } from '../src/infrastructure/database/migration.js';`;
  return {
    [`app/wiring/${many.kebab}.ts`]: `
      import type { Container } from 'inversify';
      import type { Application, Router } from '#kernel';
      import { ${pascal}Repository } from '../src/domain/${many.kebab}/${kebab}-repository.js';
      import { ${pascal}NotFound } from '../src/domain/${many.kebab}/${kebab}.js';
      import { ${pascal}Controller } from '../src/http/${many.kebab}/${kebab}-controller.js';
      import { ${adapter} } from '${folder}/${isStored ? 'kysely' : 'in-memory'}-${kebab}-repository.js';${isStored ? migrationImports : ''}

      export function bind${many.pascal}(container: Container): void {
        container.bind(${pascal}Repository).to(${adapter});${isStored ? `\ncontainer.bind(Migration).to(Create${many.pascal}Table);` : ''}
      }

      export function map${pascal}Errors(app: Application): void {
        app.mapError(${pascal}NotFound, 404);
      }

      export function ${camel}Api(router: Router): void {
        router.resource('/api/${many.kebab}', ${pascal}Controller);
      }`,
  };
}
