import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath } from 'keelson';
import { Client } from '../../../../../test/support/client.js';
import { startServer } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { madeOnce } from './made-once.js';
import { newProject, projectAt, WRITTEN } from './projects.js';

export const PASSWORD = 'a long enough password';

const RESOURCES = [
  'client name:string active:boolean --pages',
  'product name:string:unique secret:boolean --pages --auth',
  'invoice number:string:unique client:references state:enum:draft,on_hold,sent due:date:optional ' +
    'sentAt:datetime:optional total:decimal copies:integer:optional paid:boolean notes:text:optional ' +
    'customer:references:optional --pages --auth ' +
    '--rows lines text:string quantity:integer price:decimal product:references:optional',
];

/** A built project with three generated resources. A secret product is hidden, and a sent invoice is an admin's. */
export async function officeProject() {
  const written = await madeOnce(join(WRITTEN, 'office', 'shop'), async (folder) => {
    const project = await newProject(['docker']);
    for (const words of RESOURCES) await project.npm('generate', 'resource', ...words.split(' '));
    project.edit(
      'app/src/application/products/product-policy.ts',
      'return {};',
      'return { secret: false };',
    );
    project.edit(
      'app/src/application/invoices/invoice-policy.ts',
      'return true;',
      "return invoice.state !== 'sent' || user.hasRole('admin');",
    );
    await project.npm('build');
    cpSync(project.root, folder, {
      recursive: true,
      filter: (path) => path !== join(project.root, 'node_modules'),
    });
  });
  const root = join(scratchFolder(), 'shop');
  cpSync(written, root, { recursive: true, preserveTimestamps: true });
  symlinkSync(projectPath('node_modules'), join(root, 'node_modules'), 'junction');
  return projectAt(root);
}

/** Its server, and `api`, which has a clerk's token. `add` stores a record with valid values where it is given none. */
export async function startOffice(DATABASE_URL?: string) {
  const project = await officeProject();
  const server = await startServer(project.root, {
    DATABASE_URL,
    TZ: 'Pacific/Auckland',
    AUTH_REGISTRATION: 'true',
    OPENAPI_UI: 'true',
  });
  const json = { email: 'clerk@example.com', password: PASSWORD };
  await server.post('/api/users', { json });
  const { token } = (await server.post('/api/tokens', { json })).json;
  const api = new Client(server.url, { authorization: `Bearer ${token}` });

  let count = 0;
  const valid = () => ({
    clients: { name: `Client ${count}`, active: true },
    products: { name: `Product ${count}`, secret: false },
    invoices: { number: `N-${count}`, clientId: 1, state: 'draft', total: '1', paid: false },
  });
  const add = async (table: keyof ReturnType<typeof valid>, fields: object = {}) => {
    count++;
    const { status, json } = await api.post(`/api/${table}`, {
      json: { ...valid()[table], ...fields },
    });
    if (status !== 201) throw new Error(JSON.stringify(json));
    return json;
  };
  return { project, server, api, add };
}
