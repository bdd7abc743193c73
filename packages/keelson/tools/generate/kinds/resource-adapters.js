/** @import { Name } from 'keelson/generate' */

/**
 * @param {Name} one
 * @param {Name} many
 * @param {string} timestamp
 */
export function kyselyAdapter({ kebab, pascal }, many, timestamp) {
  const table = many.snake;
  return {
    [`app/src/infrastructure/${many.kebab}/kysely-${kebab}-repository.ts`]: `
      import { injectable } from 'inversify';
      import type { Generated } from 'kysely';
      import { ${pascal}Repository } from '../../domain/${many.kebab}/${kebab}-repository.js';
      import type { ${pascal}, ${pascal}Fields } from '../../domain/${many.kebab}/${kebab}.js';
      import { Database } from '../database/database.js';

      declare module '../database/tables.js' {
        interface Tables {
          ${table}: { id: Generated<number>; name: string };
        }
      }

      @injectable()
      export class Kysely${pascal}Repository extends ${pascal}Repository {
        constructor(private readonly database: Database) {
          super();
        }

        all(): Promise<${pascal}[]> {
          return this.database.query.selectFrom('${table}').selectAll().orderBy('id').execute();
        }

        find(id: number): Promise<${pascal} | undefined> {
          return this.database.query.selectFrom('${table}').selectAll().where('id', '=', id).executeTakeFirst();
        }

        add(fields: ${pascal}Fields): Promise<${pascal}> {
          return this.database.query.insertInto('${table}').values({ ...fields }).returningAll().executeTakeFirstOrThrow();
        }

        change(id: number, changes: Partial<${pascal}Fields>): Promise<${pascal} | undefined> {
          if (Object.keys(changes).length === 0) return this.find(id);
          return this.database.query.updateTable('${table}').set({ ...changes }).where('id', '=', id).returningAll().executeTakeFirst();
        }

        async remove(id: number): Promise<boolean> {
          const { numDeletedRows } = await this.database.query.deleteFrom('${table}').where('id', '=', id).executeTakeFirst();
          return numDeletedRows > 0;
        }
      }`,

    [`app/src/infrastructure/${many.kebab}/create-${many.kebab}.ts`]: `
      import { Migration, type SchemaChange } from '../database/migration.js';

      export class Create${many.pascal}Table extends Migration {
        readonly name = '${timestamp}_create_${table}';

        async up(change: SchemaChange): Promise<void> {
          await change.tableWithId('${table}').addColumn('name', 'text', (column) => column.notNull()).execute();
        }

        async down({ db }: SchemaChange): Promise<void> {
          await db.schema.dropTable('${table}').execute();
        }
      }`,
  };
}

/**
 * @param {Name} one
 * @param {Name} many
 */
export function inMemoryAdapter({ kebab, pascal }, many) {
  return {
    [`app/src/infrastructure/${many.kebab}/in-memory-${kebab}-repository.ts`]: `
      import { ${pascal}Repository } from '../../domain/${many.kebab}/${kebab}-repository.js';
      import type { ${pascal}, ${pascal}Fields } from '../../domain/${many.kebab}/${kebab}.js';

      /** Forgets everything when the process ends. */
      export class InMemory${pascal}Repository extends ${pascal}Repository {
        readonly #byId = new Map<number, ${pascal}>();
        #lastId = 0;

        async all(): Promise<${pascal}[]> {
          return [...this.#byId.values()];
        }

        async find(id: number): Promise<${pascal} | undefined> {
          return this.#byId.get(id);
        }

        async add(fields: ${pascal}Fields): Promise<${pascal}> {
          const added = { id: ++this.#lastId, ...fields };
          this.#byId.set(added.id, added);
          return added;
        }

        async change(id: number, changes: Partial<${pascal}Fields>): Promise<${pascal} | undefined> {
          const current = this.#byId.get(id);
          if (current) this.#byId.set(id, { ...current, ...changes });
          return this.#byId.get(id);
        }

        async remove(id: number): Promise<boolean> {
          return this.#byId.delete(id);
        }
      }`,
  };
}
