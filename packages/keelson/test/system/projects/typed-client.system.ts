import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { startShop } from '../../kernel/openapi/shop-api.js';
import { startServer, succeed } from '../../kernel/support/processes.js';
import { scratchFolder, writeFiles } from '../../kernel/support/scratch.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(1_200_000);

const blockOf = (language: string) =>
  new RegExp(`^## A typed client$.*?^\`\`\`${language}\\n(.*?)^\`\`\``, 'ms').exec(
    readFileSync(projectPath('docs/openapi.md'), 'utf8'),
  )![1];

/** Compiles a module against `api.d.ts`, and gives what it prints. */
async function runClient(folder: string, source: string) {
  writeFiles(folder, { 'client.mts': source });
  await succeed(folder, [
    'node',
    projectPath('node_modules/typescript/bin/tsc'),
    ...'--ignoreConfig --strict --skipLibCheck --module nodenext client.mts'.split(' '),
  ]);
  return succeed(folder, ['node', 'client.mjs']);
}

const callsTo = (url: string) => `
  import createClient from 'openapi-fetch';
  import type { paths } from './api.js';

  const api = createClient<paths>({ baseUrl: '${url}' });
  const body = { reference: 'Birthday', due: '2031-03-01', lines: [{ sku: 'AB1' }] };

  const made = await api.POST('/orders', {
    params: { query: { state: 'paid' } },
    body: { ...body, priority: 5, discount: null, payment: { by: 'bank', currency: 'EUR' } },
  });
  await api.POST('/orders', { body });
  const { id, due, state, note, priority, discount } = made.data!;
  const typed: [number, string, 'open' | 'paid', 0 | 5, number | null] = [id, due, state, priority, discount];

  const page = await api.GET('/orders', { params: { query: { dueFrom: due, filter: { priority: 0 } } } });
  const changed = await api.PATCH('/orders/{id}', { params: { path: { id } }, body: { reference: 'Christmas' } });
  const refused = await api.POST('/orders', { body: { ...body, reference: 'Short' } });
  const removed = await api.DELETE('/orders/{id}', { params: { path: { id } }, body: { reason: 'Late' } });
  const missing = await api.GET('/orders/{id}', { params: { path: { id: 9 } } });

  console.log(JSON.stringify({
    typed,
    hasNote: note !== undefined,
    counts: page.data!.items.map(({ id, lines }) => [id, lines[0].count]),
    changed: changed.data!.reference,
    refused: refused.error!.errors!.map(({ field, code }) => field + ' ' + code),
    statuses: [made.response.status, removed.response.status, missing.error!.status],
  }));

  export function mistakes() {
    // @ts-expect-error: a required field is missing
    void api.POST('/orders', { body: { reference: 'Birthday' } });
    // @ts-expect-error: not among the enum's values
    void api.POST('/orders', { body: { ...body, priority: 'High' } });
    // @ts-expect-error: a date travels as text
    void api.POST('/orders', { body: { ...body, due: new Date() } });
    // @ts-expect-error: a card has no currency
    void api.POST('/orders', { body: { ...body, payment: { by: 'card', currency: 'EUR' } } });
    // @ts-expect-error: it may be absent
    void note.length;
    // @ts-expect-error: the return type does not have it
    void made.data!.margin;
  }`;

test('a client that is generated from a document compiles, and its calls work', async () => {
  const shop = await startShop();
  const folder = scratchFolder();
  writeFiles(folder, { 'openapi.json': JSON.stringify(shop.document) });
  await succeed(folder, ['sh', '-ec', blockOf('sh').replace(/^.*\n/, '')]);
  symlinkSync(projectPath('node_modules'), join(folder, 'node_modules'), 'junction');

  expect(JSON.parse(await runClient(folder, callsTo(shop.url)))).toEqual({
    typed: [1, '2031-03-01T00:00:00.000Z', 'paid', 5, null],
    hasNote: false,
    counts: [[2, 1]],
    changed: 'Christmas',
    refused: ['reference minLength'],
    statuses: [201, 204, 404],
  });
});

test("the manual's commands and calls work in a new project", async () => {
  const project = await newProject();
  await succeed(project.root, ['sh', '-ec', blockOf('sh')]);
  await project.npm('cli', 'db:seed');
  const server = await startServer(project.root, { NODE_ENV: 'development' });
  const source = blockOf('typescript').replace('http://localhost:3000', server.url);
  const { name } = (await server.get('/api/customers/1')).json;
  expect(await runClient(project.root, source)).toBe(`${name}\n`);
});
