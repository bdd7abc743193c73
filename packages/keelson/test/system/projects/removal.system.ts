import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { newProject } from '../support/projects.js';

jest.setTimeout(1_200_000);

test('removing parts one by one gives the project that --without gives', async () => {
  const [removed, created] = [
    await newProject(),
    await newProject(['database', 'views', 'openapi', 'docker']),
  ];
  for (const part of ['auth', 'views', 'openapi']) await removed.npm('remove', part);
  expect(await removed.npm('remove', 'database', 'docker')).toContain(
    'example goes too, since it needs database.',
  );
  expect(await removed.npm('remove', 'views')).toContain('Already removed');

  expect({ ...removed.files(), '.env': '' }).toEqual({ ...created.files(), '.env': '' });
  expect(removed.read('.env').match(/^\w+/gm)).toEqual(['POSTGRES_PASSWORD']);
});

test('a project that was edited, reformatted and run loses the parts and keeps its data', async () => {
  const project = await newProject();
  await project.npm('generate', 'resource', 'car');
  const car = JSON.parse(await project.npm('cli', 'run', 'api', 'cars', '--data', 'name=Kept'));
  expect(car).toEqual({
    id: 1,
    name: 'Kept',
    createdAt: expect.any(String),
    updatedAt: car.createdAt,
  });
  project.write({
    '.prettierrc.json': '{ "semi": false, "useTabs": true, "printWidth": 60 }',
    'config/local.toml': '[auth]\nregistration = true\n',
  });
  // At this width, Prettier needs two passes to settle.
  await project.npm('format');
  await project.npm('format');

  const before = project.files();
  expect(await project.npm('remove', 'example', '--dry-run')).toMatch(
    /delete {2}app\/wiring\/customers.ts.*edit {4}app\/routes.ts/s,
  );
  expect(project.files()).toEqual(before);

  await project.npm('remove', 'example', 'auth');
  await project.npm('generate', 'migration', 'add-colour');
  await project.npm('lint');
  expect(JSON.parse(await project.npm('cli', 'run', 'api', 'cars', '1'))).toEqual(car);
  expect(await project.npm('cli', 'migrate', 'status')).toMatch(
    /create_customers +example +applied; its part is not in this code.*add_colour +app +a draft/s,
  );
  expect(existsSync(join(project.root, 'dist/app/wiring/customers.js'))).toBe(false);
});

test('a removal follows the files that the team has moved', async () => {
  const [project, expected] = [await newProject(), await newProject(['auth', 'views'])];
  // These stay, and the last lands in a folder that goes.
  for (const each of [project, expected]) {
    each.move('app/src/http/home/home-action.ts', 'app/src/http/home-action.ts');
    each.move('app/wiring/customers.ts', 'app/features/customers.ts');
    each.move('docker-compose.yml', 'deploy/compose.yml');
    each.move('app/src/domain/clock.ts', 'app/src/domain/accounts/clock.ts');
  }
  project.move('app/src/http/accounts/require-user.ts', 'app/src/http/guards/signed-in.ts');
  project.move('app/wiring/accounts.ts', 'app/features/accounts.ts');
  project.move('templates/layout.twig', 'layouts/layout.twig');

  project.edit('app/features/accounts.ts', /$/, '// Ours.\n');
  project.write({ 'app/ours.ts': "export { RequireUser } from './src/http/guards/signed-in.js';" });
  expect((await project.attempt('remove', 'auth')).stderr.match(/(?<=^ {2}).*/gm)).toEqual([
    'app/features/accounts.ts (moved from app/wiring/accounts.ts) was changed by you, and would be lost',
    'app/ours.ts imports ./src/http/guards/signed-in.js',
  ]);

  project.edit('app/features/accounts.ts', '// Ours.\n', '');
  rmSync(join(project.root, 'app/ours.ts'));
  await project.npm('remove', 'auth', 'views');
  await Promise.all([project.npm('format'), expected.npm('format')]);
  expect({ ...project.files(), '.env': '' }).toEqual({ ...expected.files(), '.env': '' });
});

test("an import from the package stops its part's removal, and a re-export that is no longer used does not", async () => {
  const project = await newProject();
  project.write({
    'app/ours.ts': "export { Components } from 'keelson/openapi/http';",
    'app/src/http/openapi/components.ts': "export { Components } from 'keelson/openapi/http';\n",
  });
  expect((await project.attempt('remove', 'openapi')).stderr.match(/(?<=^ {2}).*/gm)).toEqual([
    'app/ours.ts imports keelson/openapi/http',
  ]);
});

test("the user's own work stops a removal, unless it is forced", async () => {
  const project = await newProject();
  project.write({
    'app/routes.ts': project
      .read('app/routes.ts')
      .replace(".name('hello')", '.middleware(RequireUser)'),
    'app/src/domain/accounts/user.ts': `${project.read('app/src/domain/accounts/user.ts')}// mine\n`,
    'templates/accounts/mine.twig': 'mine',
    'app/src/http/mine.ts': "export { Store } from 'express-session';",
  });
  const before = project.files();
  const { code, stderr } = await project.attempt('remove', 'auth');
  expect([code, project.files()]).toEqual([1, before]);
  expect(stderr.split('\n').filter((line) => line.startsWith('  '))).toEqual([
    '  app/src/domain/accounts/user.ts was changed by you, and would be lost',
    '  templates/accounts/mine.twig was added by you, and would be lost',
    '  app/routes.ts imports ./src/http/accounts/require-user.js',
    expect.stringMatching(/^ {2}app\/routes.ts uses RequireUser in line 33: router.get\('\/hello/),
    '  app/src/http/mine.ts imports express-session',
  ]);

  await project.npm('remove', 'auth', '--force');
  expect(project.read('app/routes.ts')).toContain('.middleware(RequireUser)');
  expect(await project.attempt('remove', 'cache')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no part "cache".*example.*docker/s),
  });
});

test("a foreign key to a part's table stops its removal, however it is written", async () => {
  const project = await newProject();
  await project.npm('generate', 'resource', 'order', 'customer:references');
  project.write({
    'app/by-constraint.ts':
      "table.addForeignKeyConstraint('buyer', ['buyer_id'], 'customers', ['id']);",
    'app/by-schema.ts': 'column.references("public.customers.id");',
    'app/by-sql.ts': 'sql`alter table notes add customer_id bigint REFERENCES "customers" (id)`;',
    'app/unrelated.ts':
      "// It references customers by name.\ncolumn.references('customers_old.id');",
  });
  const { code, stderr } = await project.attempt('remove', 'example');
  expect(code).toBe(1);
  expect(stderr.match(/\S+(?= has a foreign key to the table customers)/g)?.sort()).toEqual([
    'app/by-constraint.ts',
    'app/by-schema.ts',
    'app/by-sql.ts',
    'app/src/infrastructure/orders/create-orders.ts',
  ]);
});

test.each(['generated under the name of a removed part', 'the example, made their own'])(
  "a guard on the user's own routes stops the removal of auth: %s",
  async (kind) => {
    const project = await newProject();
    const wiring = 'app/wiring/customers.ts';
    if (kind.startsWith('generated')) {
      await project.npm('remove', 'example');
      await project.npm('generate', 'resource', 'customer');
      const routes = project
        .read('app/routes.ts')
        .replace(/(customer\w+\(router)\)/, '$1, RequireUser)');
      project.write({
        'app/routes.ts': `import { RequireUser } from './src/http/accounts/require-user.js';\n${routes}`,
      });
    } else {
      project.write({ [wiring]: project.read(wiring).replace('/api/customers', '/api/clients') });
    }
    const before = project.files();
    const line =
      before['app/routes.ts'].split('\n').findIndex((text) => /customer.*RequireUser/.test(text)) +
      1;

    const { code, stderr } = await project.attempt('remove', 'auth');
    expect([code, project.files()]).toEqual([1, before]);
    expect(stderr).toContain(`app/routes.ts uses RequireUser in line ${line}: customer`);
  },
);
