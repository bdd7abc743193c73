import { Refusal } from 'keelson/generate';

/** @import { Project } from 'keelson/generate' */

/** @param {Project} project */
export function hasDatabase(project) {
  return project.has('app/src/infrastructure/database/migration.ts');
}

/**
 * The time, or a second after the latest migration if that is later, so that a new one runs last.
 * @param {Project} project
 */
export function nextTimestamp(project) {
  const times = project
    .list('app/src/infrastructure/')
    .flatMap((file) => [
      ...project.read(file).matchAll(/name = ['"](\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)_/g),
    ])
    .map(
      ([, year, month, day, hour, minute, second]) =>
        Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`) + 1000 || 0,
    );
  return new Date(Math.max(Date.now(), ...times)).toISOString().replace(/\D/g, '').slice(0, 14);
}

/** @type {import('keelson/generate').Kind} */
export function migration({ kebab, snake, pascal }, { project }) {
  if (!hasDatabase(project))
    throw new Refusal('This project has no database part, so it has no migrations.');
  const name = `${nextTimestamp(project)}_${snake}`;

  return {
    files: {
      [`app/src/infrastructure/migrations/${kebab}.ts`]: `
        import { Migration, type SchemaChange } from '../database/migration.js';

        export class ${pascal}Migration extends Migration {
          readonly name = '${name}';
          override readonly skipWhileEmpty = true;

          async up({ db }: SchemaChange): Promise<void> {
            // It is not applied until there is code here, such as
            // await db.schema.alterTable('cars').addColumn('colour', 'text').execute();
          }

          async down({ db }: SchemaChange): Promise<void> {
            // await db.schema.alterTable('cars').dropColumn('colour').execute();
          }
        }`,

      [`test/src/infrastructure/migrations/${kebab}.test.ts`]: `
        import { expect, test } from '@jest/globals';
        import { Migrator } from '../../../../app/src/application/database/migrator.js';
        import { startApp } from '../../../support/start-app.js';

        const name = '${name}';

        test('once it is filled in, the migration can be reverted and applied again', async () => {
          const migrator = (await startApp()).container.get(Migrator);
          const before = await migrator.status();
          expect(before).toContainEqual(expect.objectContaining({ name }));
          const fromHere = before.filter((migration) => migration.name >= name && !migration.isDraft);

          for (const { name } of fromHere.toReversed()) expect(await migrator.down()).toBe(name);
          await migrator.up();
          expect(await migrator.status()).toEqual(before);
        });`,
    },
    wiring: [
      {
        to: 'dependencies',
        imports: {
          Migration: './src/infrastructure/database/migration.js',
          [`${pascal}Migration`]: `./src/infrastructure/migrations/${kebab}.js`,
        },
        statement: `$.bind(Migration).to(${pascal}Migration)`,
      },
    ],
    next: 'Fill in up() and down(). It is not applied while up() is empty.',
  };
}
