// generate field, and resources that an older version generated.

import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { startServer, succeed } from '../../kernel/support/processes.js';
import { officeProject } from '../support/office.js';
import { emptyPostgres } from '../support/postgres.js';
import { oldProject, releasedProject } from '../support/release.js';
import { commit, upgrade } from '../support/upgrades.js';

jest.setTimeout(1_200_000);

type Project = Awaited<ReturnType<typeof officeProject>>;
const generate = (project: Project, words: string) => project.npm('generate', ...words.split(' '));

test("fields of every type reach the stored records on both engines, and the team's edits stay", async () => {
  const project = await officeProject();
  const databases = [undefined, await emptyPostgres()];
  const cli = (DATABASE_URL: string | undefined, ...words: string[]) =>
    succeed(project.root, ['node', 'dist/app/cli.js', ...words], {
      DATABASE_URL,
      NODE_ENV: 'development',
    });
  for (const url of databases)
    await cli(url, 'run', 'api', 'clients', '--data', 'name=Old', '--data', 'active=true');

  // The team has changed the line before the new ones, added one in their place, moved a file and deleted another.
  project.edit('templates/clients/form.twig', "'Active'|t", "'Still with us'|t");
  project.edit(
    'app/src/domain/clients/client.ts',
    '  readonly active: boolean;\n',
    '$&  // Ours.\n',
  );
  project.edit('app/src/http/clients/client-dto.ts', 'MaxLength }', 'MaxLength, MinLength }');
  project.edit('app/src/http/clients/client-dto.ts', '  name!', '  @MinLength(2)\n$&');
  project.move('app/src/http/clients/client-json.ts', 'app/src/http/replies/client-json.ts');
  rmSync(join(project.root, 'templates/clients/show.twig'));
  const others = Object.entries(project.files()).filter(([file]) =>
    /products|invoices|create-/.test(file),
  );

  const fields =
    'motto:string rank:integer credit:decimal since:date seen:datetime tier:enum:a,b_c vip:boolean code:string:optional:unique parent:references:client:optional';
  const defaults = ["it's", '-5', '19,90', '2027-03-01', '2027-03-01T09:30', 'b_c', 'yes'].map(
    (value) => ` --default ${value}`,
  );
  expect(
    await generate(
      project,
      `field Clients ${fields}${defaults.join('')} --rows contacts email:string`,
    ),
  ).toContain('templates/clients/show.twig has changed in Keelson, and stays deleted');
  await generate(project, 'field client --rows contacts main:boolean --default false');
  expect(project.files()).toMatchObject(Object.fromEntries(others));
  expect(project.read('templates/clients/form.twig')).toMatch(/Still with us.*'motto'.*rows.twig/s);
  expect(project.read('app/src/domain/clients/client.ts')).toMatch(/Ours.*readonly motto/s);

  project.write({ 'templates/clients/show.twig': "{% extends 'clients/delete.twig' %}" });
  await Promise.all([project.npm('lint'), project.npm('test', 'clients')]);
  await project.npm('build');
  for (const DATABASE_URL of databases) {
    const server = await startServer(project.root, { DATABASE_URL });
    const old = (await server.get('/api/clients/1')).json;
    expect(old).toMatchObject({
      name: 'Old',
      motto: "it's",
      rank: -5,
      credit: '19.90',
      since: '2027-03-01',
      seen: '2027-03-01T09:30:00.000Z',
      tier: 'b_c',
      vip: true,
      code: null,
      parentId: null,
      contacts: [],
    });
    const post = async (json: object) =>
      (await server.post('/api/clients', { json: { ...old, ...json } })).json;
    expect([await post({ code: 'A', parentId: 1 }), await post({ code: 'A' })]).toMatchObject([
      { id: 2 },
      { code: 'code_taken' },
    ]);
    expect((await server.send('DELETE', '/api/clients/1')).status).toBe(409);
    for (const name of ['add_main_to_client_contacts', 'add_motto_to_clients'])
      expect(await cli(DATABASE_URL, 'migrate', 'down')).toContain(name);
  }
});

test('a mistake writes nothing, and a conflict is left with markers', async () => {
  const project = await officeProject();
  const before = project.files();
  for (const [words, reason] of [
    ['client', 'Name the field and its type'],
    ['client rank:integer', 'Add --default VALUE, or :optional'],
    ['client rank:integer --default 1.5', 'must be a whole number'],
    ['client since:date --default 2027-04-31', 'must be a day'],
    ['client code:string:unique --default A', 'cannot share one default'],
    ['client note:text:optional --default a --default b', 'one --default for each'],
    ['client name:text:optional', 'name is given twice'],
    ['client createdAt:date:optional', 'has the field createdAt already'],
    ['car note:text:optional', 'It has: client, product, invoice'],
    ['client note:text:optional --pages', 'Only a resource takes --pages'],
  ])
    expect([words, await project.attempt('generate', 'field', ...words.split(' '))]).toMatchObject([
      words,
      { code: 1, stderr: expect.stringContaining(reason) },
    ]);
  expect(await generate(project, 'field client note:text:optional --dry-run')).toMatch(
    /create .*add-note-to-clients.ts/,
  );
  expect(project.files()).toEqual(before);

  const table = 'app/src/infrastructure/clients/clients-table.ts';
  project.edit(table, "search: ['name']", 'search: []');
  expect(
    await project.attempt('generate', 'field', 'client', 'city:string:optional'),
  ).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`the same lines of:\n  ${table}\n`),
  });
  expect(project.read(table)).toContain(
    "<<<<<<< yours\n  search: [],\n=======\n  search: ['name', 'city'],\n>>>>>>> keelson",
  );
  expect(
    (await project.attempt('generate', 'field', 'client', 'zip:string:optional')).stderr,
  ).toContain('First settle the conflicts');
});

test('a resource of 0.2.0 keeps passing its tests, gets the shared fixes, and can be referred to', async () => {
  const project = await oldProject('0.2.0', ['--without=example,openapi,docker']);
  const modules = join(project.root, 'node_modules');
  // Its generator finds the project by the place of its own package.
  cpSync(join(await releasedProject('0.2.0'), 'node_modules'), modules, {
    recursive: true,
    verbatimSymlinks: true,
  });
  await generate(
    project,
    'resource shelf title:string price:decimal due:date:optional seen:datetime:optional note:text owner:references:user:optional parent:references:shelf:optional --pages --auth',
  );
  rmSync(modules, { recursive: true });
  project.edit(
    'app/src/application/shelves/shelf-policy.ts',
    'return {};',
    'return { ownerId: user.id };',
  );
  project.edit('app/src/http/rules/is-moment.ts', /$/, '// Ours.\n');

  const { code, stdout } = await upgrade(await commit(project), '--no-install');
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(
      /is-moment.ts stays since you edited it.*An older version generated shelves\..*a second tab/s,
    ),
  ]);
  symlinkSync(projectPath('node_modules'), modules, 'junction');
  expect((await project.attempt('generate', 'field', 'shelf', 'a:text:optional')).stderr).toContain(
    'Add the field by hand',
  );
  await generate(project, 'resource box shelf:references:optional --pages --auth');
  project.write({
    'test/older.test.ts': `
      import { expect, test } from '@jest/globals';
      import { addShelf } from './src/domain/shelves/add-shelf.js';
      import { actAs } from './support/act-as.js';
      import { startApp } from './support/start-app.js';

      test('the shared fixes, and the older policy', async () => {
        const app = await startApp();
        const clerk = await actAs(app);
        const ownerId = clerk.user.id;
        for (const title of ['Zinc', 'Two\\nlines']) await addShelf(app, { title, ownerId });
        await addShelf(app, { title: 'Hidden' });

        const form = { title: ' A-1 ', price: '19,90', note: 'A', ownerId: String(ownerId) };
        expect((await clerk.post('/shelves', { form: { ...form, price: '1.500' } })).text).toContain('could be 1.50 or 1500');
        await clerk.post('/shelves', { form });
        expect((await clerk.get('/api/shelves/4')).json).toMatchObject({ title: 'A-1', price: '19.90' });
        expect((await clerk.get('/shelves/2/edit')).text).toMatch(/<textarea id="title".*name="due"[^>]* type="text".*>A-1<.*>Zinc</s);

        expect((await clerk.get('/boxes/new')).text).toMatch(/^(?!.*Hidden).*Zinc/s);
        const statuses = [1, 3].map(async (shelfId) => (await clerk.post('/api/boxes', { json: { shelfId } })).status);
        expect(await Promise.all(statuses)).toEqual([201, 422]);
        expect((await clerk.get('/boxes')).text).toContain('<a href="/shelves/1">Zinc</a>');
      });`,
  });
  await project.npm('test', 'shelves|older');
});
