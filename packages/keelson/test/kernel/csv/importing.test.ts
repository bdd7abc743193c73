import { expect, test } from '@jest/globals';
import { injectable } from 'inversify';
import { AuditTrail } from 'keelson/audit';
import {
  column,
  InMemoryRepository,
  InMemoryTables,
  OpenRecords,
  RecordCatalog,
} from 'keelson/resources';
import { actAs } from '../../../../../test/support/act-as.js';
import { fail } from '../database/start-database.js';
import { beginRequest } from '../uploads/start-uploads.js';
import { CSV, startCsv } from './start-csv.js';

const IMPORT = '/api/items/import';
const names = (count: number, from = 0) =>
  `name\n${Array.from({ length: count }, (_, n) => `N${from + n}\n`).join('')}`;

test('one answer lists the mistakes of every kind, and nothing is stored or recorded', async () => {
  const { app, send, stored, add } = await startCsv();
  await add({ name: 'Stored' });
  const { status, json } = await send(
    'name,stock,parentId\nFine,1,\n,x,\nStored,1,\nFine,1,\nB,13,\nC,1,99\n',
  );
  expect([status, json.errors]).toEqual([
    422,
    [
      { line: 3, field: 'name', code: 'maxLength', message: 'name is required' },
      { line: 3, field: 'stock', code: 'isInt', message: 'stock must be a whole number' },
      ...[4, 5].map((line) => ({
        line,
        field: 'name',
        code: 'name_taken',
        message: 'name is taken, by a stored record or by an earlier line',
      })),
      { line: 6, field: '', code: 'conflict', message: 'Thirteen is unlucky.' },
      { line: 7, field: 'parentId', code: 'unknown_parent', message: 'there is no such parent' },
    ],
  ]);
  const entries = await app.container
    .get(AuditTrail)
    .list({ page: 1, perPage: 9, filter: { subject: 'items' } });
  expect([await stored(), entries.total]).toEqual([[{ name: 'Stored' }], 1]);
});

test('each record is in the audit trail under its importer', async () => {
  const { send, manage, admin } = await startCsv();
  expect(await send(names(2))).toMatchObject({ status: 201, json: { added: 2 } });
  const { items } = await manage.history(admin.user, 2, { page: 1, perPage: 9 });
  expect(items).toMatchObject([{ action: 'added', userId: admin.user.id }]);
});

test('a failure of the server midway stores nothing, and a hundred mistakes end the reading', async () => {
  const { send, stored } = await startCsv();
  expect((await send('name,stock\nA,1\nB,500\n')).status).toBe(500);
  const { json } = await send(`name\n${'A\n'.repeat(1000)}`);
  expect([json.errors.length, json.detail, await stored()]).toEqual([
    100,
    expect.stringContaining('may have more'),
    [],
  ]);
});

test('the policy refuses a whole file, or its lines', async () => {
  const { app, stored } = await startCsv();
  const body = 'name,state\nA,new\nB,on_sale\n';
  const [reader, clerk] = [await actAs(app, { roles: ['reader'] }), await actAs(app)];
  expect((await reader.post(IMPORT, { body, headers: CSV })).json).toMatchObject({
    status: 403,
    code: 'item_forbidden',
  });
  expect((await clerk.post(IMPORT, { body, headers: CSV })).json).toMatchObject({
    status: 403,
    errors: [{ line: 3 }],
  });
  expect([(await app.post(IMPORT, { body, headers: CSV })).status, await stored()]).toEqual([
    401,
    [],
  ]);
});

test('a reference is an id or a name, among the records that the user may see', async () => {
  const { app, add, send, stored } = await startCsv();
  for (const name of ['Café', 'cafe', '3000']) await add({ name });
  await send('name,Parent\nA,Café\nB,CAFE (#2)\nC,#3\nD,3000\nE,1\nF,a\nG,3000 (#77)\n');
  expect((await stored()).slice(3).map(({ parentId }) => parentId)).toEqual([1, 2, 3, 3, 1, 4, 3]);

  const codesOf = ({ json }) => json.errors.map(({ code }) => code);
  expect(codesOf(await send('name,Parent\nX,CAFE\nY,3\nZ,nobody\n'))).toEqual([
    'ambiguous_name',
    'unknown_name',
    'unknown_name',
  ]);
  const junior = await actAs(app, { roles: ['junior'] });
  const hidden = await junior.post(IMPORT, { body: 'name,parentId\nX,Café\nY,1\n', headers: CSV });
  expect(codesOf(hidden)).toEqual(['unknown_name', 'unknown_parent']);
});

test('a repeat under one key, and a second import at the same moment, add nothing twice', async () => {
  const { admin, send, stored } = await startCsv();
  const keyed = { body: names(3), headers: { ...CSV, 'idempotency-key': 'a' } };
  const repeats = await Promise.all([1, 2].map(() => admin.post(IMPORT, keyed)));
  const rivals = await Promise.all([send(names(20, 10)), send(names(20, 10))]);
  expect([...repeats, ...rivals].map(({ status }) => status).sort((a, b) => a - b)).toEqual([
    201, 201, 201, 422,
  ]);
  expect(await stored()).toHaveLength(23);
});

test('a file may come in a form too, and another body is told what to send', async () => {
  const { admin } = await startCsv();
  expect(
    (await admin.post(IMPORT, { multipart: { file: new File([names(1)], 'a.csv') } })).json,
  ).toEqual({ added: 1 });
  for (const sent of [{ form: names(1) }, { json: [{ name: 'A' }] }])
    expect((await admin.post(IMPORT, sent)).json).toMatchObject({
      status: 415,
      detail: expect.stringContaining('text/csv'),
    });
  expect((await admin.post(IMPORT, { headers: CSV })).status).toBe(422);
});

test('a file over the limit is refused before it has arrived, and one of too many lines before any is added', async () => {
  const { app, admin, outcome } = await startCsv();
  const { answer } = beginRequest(app.url, IMPORT, 50_000_001, {
    ...CSV,
    ...Reflect.get(admin, 'headers'),
  });
  expect((await answer).json).toMatchObject({
    status: 413,
    detail: expect.stringContaining('50 MB'),
  });
  expect(await outcome(names(1501))).toEqual([413, 'too_many_lines']);
  expect(await outcome(`name${'\n'.repeat(3_000_000)}`)).toEqual([413, 'too_many_lines']);
});

test('without a database, what a failed import has added is taken back', async () => {
  @injectable()
  class Notes extends InMemoryRepository<{ id: number; text: string }, { text: string }> {}
  class ManageNotes extends OpenRecords<{ id: number; text: string }, { text: string }> {}
  const table = {
    name: 'notes',
    one: 'note',
    search: [],
    columns: { text: column.string('text') },
  };
  const manage = new ManageNotes(
    new Notes(new InMemoryTables(), { now: () => new Date() }, table),
    {
      checkReferences: async () => {},
    } as unknown as RecordCatalog,
  );
  await manage.add({ text: 'Kept' });
  const failing = manage.allOrNothing((note) =>
    manage
      .add({ text: 'New' })
      .then(({ id }) => note(id))
      .then(fail),
  );
  await expect(failing).rejects.toThrow('no');
  expect((await manage.list({ page: 1, perPage: 9 })).items).toEqual([{ id: 1, text: 'Kept' }]);
});
