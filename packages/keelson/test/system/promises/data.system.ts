import { cpSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { startServer, succeed } from '../../kernel/support/processes.js';
import { builtCopy } from '../../kernel/support/scratch.js';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import { email, password } from '../../../../../test/src/http/accounts/start-accounts.js';
import { emptyPostgres } from '../support/postgres.js';
import { releasedProject, VERSIONS } from '../support/release.js';

jest.setTimeout(1_200_000);

const CUSTOMERS = [
  {
    name: 'Zoë "O\'Neil" 😀',
    email: 'ZOE@example.com',
    phoneType: 2,
    date: '2025-03-01',
    isActive: false,
  },
  { name: '4711', email: 'plain@example.com', phoneType: 1 },
];

const STORES = [
  ['SQLite after a clean stop', 'SIGTERM', undefined],
  ['SQLite with its last writes only in the WAL', 'SIGKILL', undefined],
  ['PostgreSQL', 'SIGTERM', emptyPostgres],
] as const;

test.each(VERSIONS.flatMap((version) => STORES.map((store) => [version, ...store] as const)))(
  "what version %s stored is whole, and in use under today's code: %s",
  async (version, _, signal, url) => {
    const release = await releasedProject(version);
    const settings = Object.fromEntries(
      ['.env', 'config/global.yaml'].map((file) => [file, readFileSync(join(release, file))]),
    );
    const variables = { DATABASE_URL: await url?.(), TZ: 'America/New_York' };
    const [before, today] = [builtCopy(settings, release), builtCopy(settings)];

    await succeed(
      before,
      ['node', 'dist/app/cli.js', 'user:create', email, '--admin'],
      variables,
      `${password}\n`,
    );
    const old = await startServer(before, variables);
    const tokenFrom = async (server: typeof old) => ({
      authorization: `Bearer ${(await server.post('/api/tokens', { json: { email, password } })).json.token}`,
    });
    const [headers, revoked] = [await tokenFrom(old), await tokenFrom(old)];
    await old.send('DELETE', '/api/tokens/current', { headers: revoked });
    const visitor = await new Visitor(old.url).signIn();
    const [cookie, _csrf] = [visitor.cookies.get('sid')!, await visitor.csrfToken()];
    for (const json of CUSTOMERS) await old.post('/api/customers', { json, headers });
    await old.send('PUT', '/api/customers/50', {
      json: { ...CUSTOMERS[1], email: 'gone@example.com' },
      headers,
    });
    await old.send('DELETE', '/api/customers/50', { headers });
    const list = (await old.get('/api/customers')).json;
    expect(list.items).toMatchObject([{ name: CUSTOMERS[0].name }, { name: '4711' }]);
    old.child.kill(signal);
    await old.ended;

    const wal = statSync(join(before, 'data/app.sqlite-wal'), { throwIfNoEntry: false });
    expect(signal !== 'SIGKILL' || wal!.size > 0).toBe(true);
    if (!url) cpSync(join(before, 'data'), join(today, 'data'), { recursive: true });
    const server = await startServer(today, variables);

    expect((await server.get('/api/customers')).json).toEqual(list);
    expect((await server.get('/api/customers?search=ZOË')).json.total).toBe(1);
    expect((await server.get('/api/me', headers)).json.email).toBe(email);
    expect((await server.get('/api/me', revoked)).status).toBe(401);
    expect((await server.get('/api/me', await tokenFrom(server))).status).toBe(200);
    expect(
      (await server.post('/account/tokens', { form: { _csrf }, headers: { cookie } })).status,
    ).toBe(201);
    expect((await server.post('/api/customers', { json: CUSTOMERS[0], headers })).status).toBe(409);
    const added = await server.post('/api/customers', {
      json: { ...CUSTOMERS[1], email: 'new@example.com' },
      headers,
    });
    expect(added.json.id).toBeGreaterThan(50);
    expect(
      (await server.send('PATCH', '/api/customers/1', { json: { name: 'Zoe' }, headers })).json,
    ).toEqual({ ...list.items[0], name: 'Zoe' });
    expect((await server.send('DELETE', '/api/customers/2', { headers })).status).toBe(204);
    expect(await succeed(today, ['node', 'dist/app/cli.js', 'config'], variables)).toMatch(
      version === '0.1.0' ? /utc\W+false/ : /utc\W+true/,
    );
  },
);
