import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { expect, test } from '@jest/globals';
import { Database } from 'keelson/database';
import { startServer, succeed, until } from '../../kernel/support/processes.js';
import { builtCopy } from '../../kernel/support/scratch.js';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import { email, password } from '../../../../../test/src/http/accounts/start-accounts.js';
import { Client } from '../../../../../test/support/client.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { emptyPostgres } from '../support/postgres.js';
import { projectAt } from '../support/projects.js';

const HASHER = 'dist/app/src/infrastructure/accounts/scrypt-password-hasher.js';
const ENGINES = Object.entries({
  PostgreSQL: emptyPostgres,
  SQLite: async () => 'sqlite:data/app.sqlite',
});
const settings = (DATABASE_URL: string) => ({
  DATABASE_URL,
  SESSION_SECRET: '3f9c1b7e5a2d48f6c0e1a9b8d7c6e5f4',
  AUTH_REGISTRATION: 'on',
});
const customer = (number: number) => ({
  name: 'Acme',
  email: `${number}@example.com`,
  phoneType: 1,
});

async function signUp(server: Client) {
  await server.post('/api/users', { json: { email, password } });
  return {
    authorization: `Bearer ${(await server.post('/api/tokens', { json: { email, password } })).json.token}`,
  };
}

test('this suite runs on PostgreSQL', async () => {
  expect((await startApp()).container.get(Database).engine).toBe('postgres');
});

test.each(ENGINES)(
  'two instances on one empty %s migrate once, and share data, sessions, revocations and limits',
  async (_, url) => {
    const [folder, variables] = [builtCopy(), settings(await url())];
    const [one, two] = await Promise.all([
      startServer(folder, variables),
      startServer(folder, variables),
    ]);
    expect((one.output.stdout + two.output.stdout).match(/Applied the migration/g)).toHaveLength(
      15,
    );

    const headers = await signUp(one);
    await one.post('/api/customers', { json: customer(1), headers });
    expect((await two.get('/api/customers')).json.total).toBe(1);

    const cookie = (await new Visitor(one.url).signIn()).cookies.get('sid')!;
    expect((await two.get('/account', { cookie })).status).toBe(200);
    await two.send('DELETE', '/api/tokens/current', { headers });
    expect((await one.get('/api/me', headers)).status).toBe(401);

    const guess = async (server: Client) =>
      (await server.post('/api/tokens', { json: { email, password: 'guess' } })).status;
    for (let attempt = 0; attempt < 9; attempt++) await guess(one);
    expect(await guess(two)).toBe(429);
  },
);

test.each(ENGINES)(
  'after kill -9 during writes to %s, every customer that got a 201 is there',
  async (_, url) => {
    const [folder, variables] = [builtCopy(), settings(await url())];
    const server = await startServer(folder, variables);
    const headers = await signUp(server);
    const accepted: string[] = [];
    let count = 0;
    const write = async () => {
      while (count < 2000) {
        const {
          status,
          headers: { location },
        } = await server.post('/api/customers', { json: customer(count++), headers });
        if (status === 201 && accepted.push(location) === 150) server.child.kill('SIGKILL');
      }
    };
    await Promise.allSettled(Array.from({ length: 8 }, write));

    const again = await startServer(folder, variables);
    expect(accepted.length).toBeGreaterThanOrEqual(150);
    for (const location of accepted) expect((await again.get(location)).status).toBe(200);
  },
);

test('PUT and POST at the same moment never collide on an id', async () => {
  const server = await startServer(builtCopy(), settings(await emptyPostgres()));
  const headers = await signUp(server);
  const requests = Array.from({ length: 60 }, (_, n) =>
    server.send(n % 2 ? 'POST' : 'PUT', `/api/customers${n % 2 ? '' : `/${n + 1}`}`, {
      json: customer(n),
      headers,
    }),
  );
  expect((await Promise.all(requests)).filter(({ status }) => status > 201)).toEqual([]);
});

test.each(['refuses', 'is silent'])(
  'while the database %s, requests are 503 and readiness fails; then it recovers',
  async (fault) => {
    const url = new URL(await emptyPostgres());
    const { port, hostname } = url;
    const sockets: Socket[] = [];
    let isAway = false;
    const relay = createServer((client) => {
      sockets.push(client.on('error', () => {}));
      if (!isAway) sockets.push(client.pipe(connect(Number(port), hostname).on('error', () => {})));
      if (!isAway) sockets.at(-1)!.pipe(client);
      else if (fault === 'refuses') client.destroy();
    });
    await once(relay.listen(0, '127.0.0.1'), 'listening');
    url.host = `127.0.0.1:${(relay.address() as AddressInfo).port}`;

    const server = await startServer(
      builtCopy({ 'config/local.ini': 'database.timeoutSeconds=1' }),
      settings(url.href),
    );
    const headers = await signUp(server);
    const statuses = async () => {
      const replies = [
        await server.send('PATCH', '/api/customers/1', { headers }),
        await server.get('/api/customers'),
        await server.get('/health/ready'),
        await server.get('/health/live'),
      ];
      return replies.map(({ status }) => status);
    };
    isAway = true;
    for (const socket of sockets) socket[fault === 'refuses' ? 'destroy' : 'unpipe']();
    expect(await statuses()).toEqual([503, 503, 503, 200]);

    isAway = false;
    for (const socket of sockets) socket.destroy();
    await until(async () => (await server.get('/health/ready')).status === 200);
    expect(await statuses()).toEqual([404, 200, 200, 200]);
    server.child.kill();
    expect((await server.ended).code).toBe(0);
    relay.close();
  },
);

test.each(ENGINES)('cli migrate on %s, and older code on the newer database', async (_, url) => {
  const variables = settings(await url());
  const folder = builtCopy({
    'dist/app/newer.js': `import { dependencies as older } from './older.js'; import { Migration } from './src/infrastructure/database/migration.js';
      export function dependencies(container, config) { older(container, config); container.bind(Migration).toConstantValue({ name: '3_later', part: 'app', async up() {} }); }`,
  });
  const migrate = (...args: string[]) =>
    succeed(folder, ['node', 'dist/app/cli.js', 'migrate', ...args], variables);
  const move = (from: string, to: string) =>
    succeed(folder, ['mv', `dist/app/${from}.js`, `dist/app/${to}.js`]);
  expect(await migrate('status')).toMatch(/create_customers +example +pending/);
  expect(await migrate()).toMatch(/Applied \d+_create_customers\nApplied \d+_create_accounts/);
  expect(await migrate('down')).toMatch(/Reverted \d+_create_keelson_files/);

  await move('dependencies', 'older');
  await move('newer', 'dependencies');
  await migrate();
  await move('older', 'dependencies');
  const server = await startServer(folder, variables);
  expect(server.output.stdout).toContain('The database is newer than this code');
  expect((await server.get('/api/customers')).status).toBe(200);
});

test.each(ENGINES)(
  'on two instances on %s, an office of 40 signs in at once, and as many guesses get no more than the limit',
  async (_, url) => {
    const [folder, variables] = [builtCopy(), settings(await url())];
    // At a sixth of the cost, the requests still all wait for the hasher together.
    projectAt(folder).edit(HASHER, 'N: 2 ** 15, r: 8, p: 3', 'N: 2 ** 14, r: 8, p: 1');
    const servers = await Promise.all([1, 2].map(() => startServer(folder, variables)));
    await signUp(servers[0]);
    const atOnce = async (jsonOf: (index: number) => object) => {
      const replies = Array.from({ length: 40 }, (_, index) =>
        servers[index % 2].post('/api/tokens', { json: jsonOf(index) }),
      );
      return (await Promise.all(replies)).map(({ status }) => status).sort((a, b) => a - b);
    };

    expect(await atOnce(() => ({ email, password }))).toEqual(Array(40).fill(201));
    expect(await atOnce((index) => ({ email: `${index}@example.com`, password }))).toEqual([
      ...Array(30).fill(401),
      ...Array(10).fill(429),
    ]);
  },
);
