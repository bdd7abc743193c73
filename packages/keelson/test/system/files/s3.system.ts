import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import { newFile, StorageUnavailable } from 'keelson/files';
import { note, startFiles } from '../../kernel/files/start-files.js';
import { testStorage } from '../../kernel/files/storage-cases.js';
import { newBucket } from '../support/garage.js';
import { freePort } from '../support/own-postgres.js';
import { relayTo } from '../support/relay.js';

testStorage(async () => {
  const bucket = await newBucket();
  const relay = await relayTo(bucket.url);
  return {
    ...bucket,
    config: { 'files.url': relay.url },
    takeAway() {
      relay.isSilent = true;
      return () => ((relay.isSilent = false), relay.cutAll());
    },
  };
});

test.each([
  ['a wrong secret', async (url: string) => url.replace(':b2', ':c3'), /403/],
  ['a missing bucket', async (url: string) => url.replace('/files/', '/other/'), /NoSuchBucket/],
  [
    'a closed port',
    async (url: string) => url.replace(/:\d+\//, `:${await freePort()}/`),
    /ECONNREFUSED/,
  ],
])('%s is an outage, with its cause for the log', async (_, change, cause) => {
  const { storage } = await startFiles({ 'files.url': await change((await newBucket()).url) });
  for (const attempt of [() => storage.put(note()), () => storage.open({ key: 'a'.repeat(32) })]) {
    const error = await attempt().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(StorageUnavailable);
    expect(error.cause.message).toMatch(cause);
  }
});

test('a file whose answer is lost is refused, and swept although the store has it', async () => {
  const bucket = await newBucket();
  const relay = await relayTo(bucket.url);
  const { storage, sweeper } = await startFiles({ 'files.url': relay.url });
  relay.cutAfter = /the last words/;
  await expect(storage.put(note('the last words'))).rejects.toThrow(StorageUnavailable);
  expect(await bucket.names()).toContainEqual(expect.stringMatching(/^pending/));
  await sweeper.sweep(0);
  expect(await bucket.names()).toEqual([]);
});

test('a download waits for a slow reader, and fails when the store falls silent', async () => {
  const relay = await relayTo((await newBucket()).url);
  const { storage } = await startFiles({ 'files.url': relay.url, 'files.timeoutSeconds': 2 });
  const stored = await storage.put(newFile('a', 'application/zip', randomBytes(40_000_000)));
  const sizeOf = async (chunks: AsyncIterable<Buffer>, bytes = 0) => {
    for await (const { length } of chunks) bytes += length;
    return bytes;
  };
  const slow = await storage.open(stored);
  slow.read(0);
  await sleep(2500);
  expect(await sizeOf(slow)).toBe(40_000_000);

  const cut = await storage.open(stored);
  relay.isSilent = true;
  // After this, Node's fetch no longer hears its signal.
  await sleep(10);
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  await expect(sizeOf(cut)).rejects.toThrow(StorageUnavailable);
}, 30_000);
