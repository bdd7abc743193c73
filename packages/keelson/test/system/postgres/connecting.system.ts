import { execFileSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, jest, test } from '@jest/globals';
import { DatabaseUnavailable } from 'keelson/database';
import { startDatabase } from '../../kernel/database/start-database.js';
import { succeed } from '../../kernel/support/processes.js';
import { builtCopy } from '../../kernel/support/scratch.js';
import { runJobs } from '../../../../../test/support/run-jobs.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { freePort, ownPostgres, unprivileged } from '../support/own-postgres.js';
import { connectToPostgres } from '../support/postgres.js';

jest.setTimeout(180_000);

let server: Awaited<ReturnType<typeof ownPostgres>>;

// As a provider runs it: passwords, TLS only, and a certificate from an authority of its own.
beforeAll(async () => {
  server = await ownPostgres();
  const openssl = (words: string) =>
    execFileSync('openssl', `req -x509 -newkey rsa:2048 -nodes -days 2 ${words}`.split(' '), {
      ...unprivileged(),
      cwd: server.data,
      stdio: 'pipe',
    });
  openssl('-subj /CN=authority -keyout ca.key -out ca.pem');
  openssl(
    '-subj /CN=localhost -addext subjectAltName=DNS:localhost -CA ca.pem -CAkey ca.key -keyout server.key -out server.crt',
  );
  appendFileSync(join(server.data, 'postgresql.conf'), 'ssl = on\n');
  writeFileSync(
    join(server.data, 'pg_hba.conf'),
    'host all postgres 127.0.0.1/32 trust\nhostssl all all 127.0.0.1/32 scram-sha-256\n',
  );
  await server.restart();
  const admin = await connectToPostgres(server.url);
  await admin(
    "create role owner login password 'right'; create role worker login password 'right'",
  );
  for (const name of ['app', 'limited']) await admin(`create database ${name} owner owner`);
});

const urlOf = ({
  user = 'owner:right',
  port = server.port,
  name = 'app',
  query = `sslmode=verify-full&sslrootcert=${server.data}/ca.pem`,
}) => `postgres://${user}@localhost:${port}/${name}?${query}`;
const start = (parts = {}) => startApp({ config: { 'database.url': urlOf(parts) } });

test("with the provider's certificate it serves over TLS, and a slow query is cancelled", async () => {
  const { raw } = await startDatabase({
    config: { 'database.url': urlOf({}), 'database.timeoutSeconds': 1 },
  });
  expect(await raw('select ssl from pg_stat_ssl where pid = pg_backend_pid()')).toEqual([
    { ssl: true },
  ]);
  await expect(raw('begin; select pg_sleep(20); commit')).rejects.toMatchObject({
    constructor: DatabaseUnavailable,
    cause: { message: 'canceling statement due to user request' },
  });
});

test.each([
  [
    { query: 'sslmode=require' },
    /unable to verify.*\n.*sslrootcert=\/path\/to\/ca.pem to database.url/,
  ],
  [{ query: 'sslrootcert=system' }, /unable to verify/],
  [{ query: 'sslrootcert=system&sslmode=no-verify' }, /asks for a check/],
  [{ query: '' }, /no encryption\n.*Add sslmode=verify-full/],
  [{ query: 'sslrootcert=/no/ca.pem' }, /ENOENT.*\/no\/ca.pem.*\nCheck the path/],
  [{ user: 'owner:wrong' }, /password authentication failed.*\nCorrect the user and password/],
  [{ user: 'owner' }, /\nCorrect the user and password/],
  [{ name: 'none' }, /"none" does not exist\nCreate the database/],
])('a start with %j names the cause and the setting', async (parts, message) => {
  await expect(start(parts)).rejects.toThrow(message);
});

test.each(['SSL_CERT_FILE', 'NODE_EXTRA_CA_CERTS'])(
  'sslrootcert=system trusts the roots in %s, in the job queue too',
  async (variable) => {
    const variables = {
      DATABASE_URL: urlOf({ query: 'sslmode=verify-full&sslrootcert=system' }),
      [variable]: `${server.data}/ca.pem`,
    };
    const listed = await succeed(builtCopy({}), ['node', 'dist/app/cli.js', 'jobs:list'], {
      ...variables,
      NODE_ENV: 'development',
    });
    expect(listed).toContain('The queue is empty.');
  },
);

test('a start without a server says to start it', async () => {
  await expect(start({ port: await freePort() })).rejects.toThrow(/ECONNREFUSED.*\nStart it/);
});

test('a role that may not create tables is told so, and starts once the schema is up to date', async () => {
  const owner = await connectToPostgres(urlOf({ name: 'limited' }));
  await owner('revoke create on schema public from public');
  await expect(start({ name: 'limited', user: 'worker:right' })).rejects.toThrow(
    /permission denied.*\nRun "migrate" as a user who may/,
  );

  await start({ name: 'limited' });
  await owner('grant select, insert, update, delete on all tables in schema public to worker');
  await expect(start({ name: 'limited', user: 'worker:right' })).rejects.toThrow(
    'The job queue cannot use the schema pgboss',
  );

  await owner(
    'grant usage on schema pgboss to worker; grant select, insert, update, delete on all tables in schema pgboss to worker',
  );
  const app = await start({ name: 'limited', user: 'worker:right' });
  expect((await app.get('/api/customers')).status).toBe(200);
  await app.post('/api/password-resets', { json: { email: 'ada@example.com' } });
  expect(await runJobs(app)).toEqual(['account:mail']);
});
