import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Migrator } from 'keelson/database';
import { startApp } from '../../../../../test/support/start-app.js';
import { scratchFolder } from '../support/scratch.js';

const config = { 'database.migrateOnStart': false };

test('a server that does not migrate is ready only once someone else has', async () => {
  const app = await startApp({ config });
  const migrator = app.container.get(Migrator);
  const readiness = async () => (await app.get('/health/ready')).status;
  expect(await readiness()).toBe(503);
  await migrator.up();
  await migrator.down();
  expect(await readiness()).toBe(503);
  await migrator.up();
  expect(await readiness()).toBe(200);
});

test('its log names what is pending, also when nobody asks whether it is ready', async () => {
  const folder = scratchFolder();
  await (await startApp({ config: { ...config, 'log.directory': folder } })).close();
  expect(readFileSync(`${folder}/app.log`, 'utf8')).toMatch(/not ready until.*_create_accounts/);
});
