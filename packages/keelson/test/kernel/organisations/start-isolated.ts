import type { Container } from 'inversify';
import { sql, type Kysely } from 'kysely';
import type { TestAppOptions } from 'keelson';
import { Database, Migration, type SchemaChange } from 'keelson/database';
import { declareOrganisationTables, Organisations } from 'keelson/organisations';
import { startApp } from '../../../../../test/support/start-app.js';

export function bindMigration(
  container: Container,
  up: string | Migration['up'],
  more: Partial<Migration> = {},
) {
  container.bind(Migration).toConstantValue({
    name: '20990101000000_test',
    part: 'app',
    up:
      typeof up === 'string'
        ? async ({ db }: SchemaChange) => {
            await sql.raw(up).execute(db);
          }
        : up,
    down: async () => {},
    ...more,
  });
}

/** The organisations 1 and 2, with one note each. A note's id is that of its organisation. */
export async function startIsolated({ override, ...options }: TestAppOptions = {}) {
  const app = await startApp({
    ...options,
    override(container) {
      declareOrganisationTables(container, 'notes');
      bindMigration(
        container,
        `create table notes (id integer primary key, organisation_id bigint not null, text text, notes text, due date,
           unique (organisation_id, text));
         insert into organisations (name) values ('One'), ('Two');
         insert into notes (id, organisation_id, text) values (1, 1, 'one'), (2, 2, 'two')`,
      );
      return override?.(container);
    },
  });
  const [database, organisations] = [app.container.get(Database), app.container.get(Organisations)];
  const db = database.query as unknown as Kysely<any>;
  const texts = async () =>
    (await db.selectFrom('notes').select('text').orderBy('id').execute()).map(({ text }) => text);
  return { app, database, organisations, db, texts };
}
