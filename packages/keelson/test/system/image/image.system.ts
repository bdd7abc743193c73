import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, jest, test } from '@jest/globals';
import { run, startServer } from '../../kernel/support/processes.js';
import { BUILDAH, buildImage, composeServices, tool } from '../support/image.js';
import { emptyPostgres } from '../support/postgres.js';
import { newProject } from '../support/projects.js';

jest.setTimeout(1_200_000);

let project: Awaited<ReturnType<typeof newProject>>;
let image: Awaited<ReturnType<typeof buildImage>>;
const inImage = (...parameters: Parameters<typeof image.inImage>) => image.inImage(...parameters);

beforeAll(async () => {
  project = await newProject();
  rmSync(join(project.root, 'node_modules'));
  project.write({ 'config/local.yaml': 'app.name: Local', 'data/app.sqlite': 'data' });
  image = await buildImage(project.root);
});

test('the image holds no secrets, data, tests or tools of development, and runs as node on Node 24', async () => {
  const script =
    'id -un; node -v; ls -A . config data dist; ls -d node_modules/typescript node_modules/jest node_modules/prettier node_modules/@clack; touch dist/x || echo read-only';
  const { stdout } = await run('/', inImage(['sh', '-c', script]), BUILDAH);
  expect(stdout).toMatch(/^node\nv24\..*read-only/s);
  expect(stdout).not.toMatch(/\.env|local|sqlite|test|typescript|jest|prettier|clack/);
});

test.each([
  ['SQLite', async () => ''],
  ['PostgreSQL', emptyPostgres],
])('it serves the example on %s, is healthy, and ends with 0 on SIGTERM', async (_, url) => {
  const { config, hasDocker } = image;
  const variables = {
    DATABASE_URL: await url(),
    SESSION_SECRET: /SESSION_SECRET=(\w+)/.exec(project.read('.env'))![1],
    HOST: '127.0.0.1',
    PORT: '0',
  };
  // The shell becomes the command, so the id that it prints is the server's.
  const server = await startServer(
    '/',
    BUILDAH,
    inImage(['sh', '-c', 'echo "pid $$"; exec "$@"', 'sh', ...config.Cmd], variables),
  );
  const check = async (PORT: string) =>
    (await run('/', inImage(config.Healthcheck.Test.slice(1), { PORT }), BUILDAH)).code;
  const { port } = new URL(server.url);

  expect(config.Cmd[0]).toBe('node');
  expect((await server.get('/api/customers')).json).toMatchObject({ items: [], total: 0 });
  expect((await server.get('/customers')).text).toContain('<h1>Customers</h1>');
  expect(await check(port)).toBe(0);
  expect(await tool(...inImage(['npm', 'run', '-s', 'cli', '--', 'db:seed'], variables))).toBe(
    'Added 25 customers.',
  );

  // buildah does not pass a signal on as Docker does.
  if (hasDocker) server.child.kill();
  else process.kill(Number(/^pid (\d+)/.exec(server.output.stdout)![1]));
  expect((await server.ended).code).toBe(0);
  expect(await check(port)).toBe(1);
});

test('the compose file is valid, takes secrets and settings from .env, and publishes no database', async () => {
  const settings = { TRUST_PROXY: '1', BASE_PATH: '/shop', OWN_SETTING: 'a b' };
  const forTheHost = {
    NODE_ENV: 'development',
    HOST: 'localhost',
    PORT: '8080',
    DATABASE_URL: 'sqlite:x',
  };
  const lines = Object.entries({ ...settings, ...forTheHost }).map((pair) => `${pair.join('=')}\n`);
  project.write({ '.env': project.read('.env') + lines.join('') });
  const services = await composeServices(project.root);
  const password = /POSTGRES_PASSWORD=(\w{64})/.exec(project.read('.env'))![1];
  expect(services.app).toMatchObject({
    environment: {
      ...settings,
      NODE_ENV: 'production',
      HOST: '0.0.0.0',
      DATABASE_URL: `postgres://app:${password}@db/app`,
    },
    depends_on: { db: { condition: 'service_healthy' } },
  });
  expect(String(services.app.environment.PORT)).toBe('3000');
  expect([services.app.ports[0].published, services.app.ports[0].target].join()).toBe('8080,3000');
  expect(services.db.ports).toBeUndefined();
  expect((await composeServices((await newProject(['database'])).root)).db).toBeUndefined();
});
