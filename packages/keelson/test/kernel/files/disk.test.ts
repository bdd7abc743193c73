import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Config } from 'keelson';
import { s3Address } from 'keelson/files';
import { startApp } from '../../../../../test/support/start-app.js';
import { diskFolder } from './disk-folder.js';
import { testStorage } from './storage-cases.js';

testStorage(async () => {
  const view = diskFolder();
  const { folder } = view;
  return {
    ...view,
    config: { 'files.directory': folder },
    takeAway() {
      renameSync(folder, `${folder}.away`);
      writeFileSync(folder, 'no folder');
      return () => (rmSync(folder), renameSync(`${folder}.away`, folder));
    },
  };
});

const addressOf = (url: string) => s3Address({ get: () => url } as unknown as Config);

test.each([
  [
    'https://K:a/b+c@s3.example.com/files?region=eu',
    {
      secretAccessKey: 'a/b+c',
      endpoint: 'https://s3.example.com/files',
      region: 'eu',
      prefix: '',
    },
  ],
  [
    ' http://K:a%2Fb@[::1]:3900/files/shop/live/ ',
    { secretAccessKey: 'a/b', endpoint: 'http://[::1]:3900/files', prefix: 'shop/live/' },
  ],
  [
    'https://K:100%@files.s3.eu-west-1.amazonaws.com',
    {
      secretAccessKey: '100%',
      endpoint: 'https://files.s3.eu-west-1.amazonaws.com/',
      region: 'eu-west-1',
    },
  ],
])('STORAGE_URL=%s is read', (url, expected) => {
  expect(addressOf(url)).toMatchObject({ accessKeyId: 'K', ...expected });
});

test.each([
  ['s3://files', 'another form'],
  ['https://host/files', 'another form'],
  ['https://K:hush@host', 'no bucket'],
  ['https://K:hush@host/files?regoin=eu', 'another parameter'],
])('STORAGE_URL=%s stops the start, without showing its secret', async (url, reason) => {
  const error = await startApp({ config: { 'files.url': url } }).catch(String);
  expect(error).toContain(reason);
  expect(error).not.toContain('hush');
});
