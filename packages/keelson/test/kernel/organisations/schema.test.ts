import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { sql, type Kysely } from 'kysely';
import { Config } from 'keelson';
import { Database, Migrator } from 'keelson/database';
import {
  addOrganisationReference,
  declareOrganisationTables,
  declareSharedTables,
  dropOrganisationReference,
  organisationTable,
  referenceWithinOrganisation,
} from 'keelson/organisations';
import { startApp } from '../../../../../test/support/start-app.js';
import { scratchFolder } from '../support/scratch.js';
import { bindMigration, startIsolated } from './start-isolated.js';

const LATER = { name: '20990102000000_later' };

const UNDECLARED = `
  create table tasks (organisation_id bigint);
  create table comments (note_id integer references notes (id));
  create view digest as select text from notes;
  create view short_digest as select text from digest`;

test("the start names each table and view that is declared neither an organisation's nor shared", async () => {
  const starting = startIsolated({
    override: (container) => bindMigration(container, UNDECLARED, LATER),
  });
  await expect(starting).rejects.toThrow(
    '  comments, which refers to notes\n  digest, a view of notes\n  short_digest, a view of digest\n  tasks, which has the column organisation_id\nIn the wiring',
  );
});

test('a shared table gets neither the condition nor the column', async () => {
  const { organisations, db } = await startIsolated({
    override(container) {
      bindMigration(container, UNDECLARED, LATER);
      declareSharedTables(container, 'tasks', 'comments', 'digest');
    },
  });
  await db.insertInto('tasks').values({ organisation_id: 2 }).execute();
  expect(await organisations.within(1, () => db.selectFrom('tasks').selectAll().execute())).toEqual(
    [{ organisation_id: 2 }],
  );
});

test('the start warns of a unique key that all organisations would share', async () => {
  const directory = scratchFolder();
  const { app } = await startIsolated({
    config: { 'log.directory': directory, 'log.level': 'warn' },
    override: (container) =>
      bindMigration(
        container,
        'create unique index notes_due on notes (due); create unique index notes_global on notes (notes)',
        LATER,
      ),
  });
  await app.close();
  expect(
    readFileSync(join(directory, 'app.log'), 'utf8').match(/unique key of .*? lacks/g),
  ).toEqual(['unique key of notes on due lacks']);
});

test('a table cannot be both', async () => {
  await expect(
    startIsolated({ override: (container) => declareSharedTables(container, 'Notes') }),
  ).rejects.toThrow("notes is declared both an organisation's and shared");
});

test('old code that meets a newer table starts, and refuses its queries', async () => {
  const config = { 'database.url': `sqlite:${join(scratchFolder(), 'app.sqlite')}` };
  await startIsolated({ config });
  const old = await startApp({ config });
  const db = old.container.get(Database).query as unknown as Kysely<any>;
  await expect(db.selectFrom('notes').selectAll().execute()).rejects.toThrow('declared neither');
  expect((await old.get('/health/ready')).status).toBe(200);
});

test('a server that was started before the migrations is not ready once they bring an undeclared table', async () => {
  const app = await startApp({
    config: { 'database.migrateOnStart': false },
    override: (container) =>
      bindMigration(container, 'create table tasks (organisation_id bigint)'),
  });
  await app.container.get(Migrator).up();
  expect(await app.get('/health/ready')).toMatchObject({
    status: 503,
    text: expect.stringContaining('organisations'),
  });
});

test('a subclass of Database that drops the guard stops the start', async () => {
  class Own extends Database {}
  const starting = startApp({
    override: (container) =>
      void container.bind(Database).toConstantValue(new Own(container.get(Config))),
  });
  await expect(starting).rejects.toThrow('Own would keep no query to its organisation');
});

test.each([true, false])(
  'a migration runs across organisations (in a transaction: %s)',
  async (inTransaction) => {
    const { organisations, texts } = await startIsolated({
      override: (container) =>
        bindMigration(
          container,
          async ({ db }) => {
            await db.updateTable('notes').set({ text: 'new' }).execute();
          },
          { ...LATER, inTransaction },
        ),
    });
    expect(await organisations.across(texts)).toEqual(['new', 'new']);
  },
);

async function startWithReferences() {
  const started = await startIsolated({
    override(container) {
      declareOrganisationTables(container, 'clients', 'orders', 'comments');
      bindMigration(
        container,
        async (change) => {
          await organisationTable(change, 'clients').execute();
          await organisationTable(change, 'orders')
            .addColumn('client_id', 'bigint')
            .$call(referenceWithinOrganisation('client_id', 'clients'))
            .execute();
          await sql`create table comments (organisation_id bigint, note_id integer references notes (id));
          insert into comments values (1, 1), (2, 2);
          insert into clients (organisation_id) values (1), (2);
          insert into orders (organisation_id, client_id) values (1, 1), (2, 2), (2, 2);
          delete from orders where id = 3;
          create index orders_client_id on orders (client_id)`.execute(change.db);
        },
        LATER,
      );
      bindMigration(
        container,
        async (change) => {
          await change.db.schema.alterTable('orders').addColumn('parent_id', 'bigint').execute();
          await addOrganisationReference(change, 'orders', 'parent_id', 'orders');
        },
        {
          name: '20990103000000_parent',
          async down(change) {
            await dropOrganisationReference(change, 'orders', 'parent_id');
            await change.db.schema.alterTable('orders').dropColumn('parent_id').execute();
          },
        },
      );
    },
  });
  const add = (values: object) =>
    started.organisations
      .within(1, () =>
        started.db.insertInto('orders').values(values).returning('id').executeTakeFirst(),
      )
      .catch((error: unknown) => (Database.isForeignKeyViolation(error) ? 'refused' : error));
  return { ...started, add };
}

test('the database refuses a reference across two organisations, also one that was added later', async () => {
  const { app, db, add } = await startWithReferences();
  expect(await add({ client_id: 1, parent_id: 1 })).toEqual({ id: 4 });
  expect([await add({ client_id: 2 }), await add({ parent_id: 2 })]).toEqual([
    'refused',
    'refused',
  ]);

  await app.container.get(Migrator).down();
  expect([await add({ client_id: 1 }), await add({ client_id: 2 })]).toEqual([
    { id: expect.any(Number) },
    'refused',
  ]);
  await db.schema.dropIndex('orders_client_id').execute();
});

test("deleting an organisation takes its rows in every table, and leaves the other's", async () => {
  const { organisations, db, add } = await startWithReferences();
  await add({ client_id: 1, parent_id: 1 });
  await organisations.delete(1);
  for (const table of ['notes', 'comments', 'clients', 'orders'])
    expect(
      await organisations.across(() => db.selectFrom(table).select('organisation_id').execute()),
    ).toEqual([{ organisation_id: 2 }]);
  expect(await db.selectFrom('organisations').select('id').execute()).toEqual([{ id: 2 }]);
});
