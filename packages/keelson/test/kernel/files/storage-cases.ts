// What both stores have to do. disk.test.ts and system/files/s3.system.ts run it.

import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { expect, jest, test } from '@jest/globals';
import { FileNotFound, FileStore, newFile, StorageUnavailable } from 'keelson/files';
import { Organisations } from 'keelson/organisations';
import { addOrganisation } from '../../../../../test/support/organisations.js';
import { fail, gate } from '../database/start-database.js';
import { until } from '../support/processes.js';
import { PDF, pdf } from '../support/sample-files.js';
import type { StoreView } from './disk-folder.js';
import { nameOf, note, startFiles } from './start-files.js';

export interface TestStore extends StoreView {
  readonly config: Record<string, unknown>;
  /** Makes the store fail, and gives the way back. */
  takeAway(): () => void;
}

const PAGE = { page: 1, perPage: 10 };
const KEYED = { 'idempotency-key': 'once' };

export function testStorage(newStore: () => Promise<TestStore>) {
  async function start(config = {}) {
    const store = await newStore();
    return { store, ...(await startFiles({ ...store.config, ...config })) };
  }

  test.each([0, 1, 3_000_001])('a file of %d bytes comes back as it was', async (bytes) => {
    const { storage, store } = await start();
    const content = randomBytes(bytes);
    const stored = await storage.put(newFile('../Büro (1).bin', 'application/zip', content));
    expect(stored).toEqual({
      key: expect.any(String),
      name: 'Büro (1).bin',
      type: 'application/zip',
      bytes,
    });
    expect((await buffer(await storage.open(stored))).equals(content)).toBe(true);
    expect(await store.names()).toEqual([nameOf(stored)]);
  });

  test('a rollback leaves no file, and a nested one takes back only its own', async () => {
    const { storage, store, database } = await start();
    await expect(database.run(() => storage.put(note()).then(fail))).rejects.toThrow('no');
    const kept = await database.run(async () => {
      await database.run(() => storage.put(note()).then(fail)).catch(() => {});
      return storage.put(note());
    });
    expect(await store.names()).toEqual([nameOf(kept)]);
  });

  test('a file is deleted after the commit, and not at all after a rollback', async () => {
    const { storage, store, database } = await start();
    const stored = await storage.put(note());
    await expect(database.run(() => storage.delete(stored).then(fail))).rejects.toThrow('no');
    const inside = await database.run(() => storage.delete(stored).then(() => store.names()));
    expect([inside, await store.names()]).toEqual([[nameOf(stored)], []]);
    await storage.delete(stored);
    await expect(storage.open(stored)).rejects.toThrow(FileNotFound);
  });

  test('a key is never a path, and a lost file is no 404', async () => {
    const { storage, store } = await start();
    const stored = await storage.put(note());
    await expect(storage.open({ key: `../${nameOf(stored)}` })).rejects.toThrow(FileNotFound);
    await store.remove(nameOf(stored));
    await expect(storage.open(stored)).rejects.toThrow('which the database lists');
  });

  test.each([
    ['breaks off', () => Readable.from(['abc']).map(fail), 'no'],
    ['is short', () => Readable.from([Buffer.from('abc')]), 'the 6 bytes'],
    ['is long', () => Readable.from([Buffer.from('abc'), Buffer.from('defg')]), 'the 6 bytes'],
  ])('a source that %s is reported as itself, and leaves nothing', async (_, stream, message) => {
    const { storage, store } = await start();
    await expect(storage.put({ ...note(), stream })).rejects.toThrow(message);
    expect(await store.names()).toEqual([]);
  });

  test("a record's file follows its additions, changes and deletion", async () => {
    const { manage, store } = await start();
    const first = await manage.add('clerk', { title: 'A', scan: note('first') });
    expect((await manage.change('clerk', 1, { title: 'B' })).scan).toEqual(first.scan);
    const { scan } = await manage.change('clerk', 1, { scan: note('second') });
    expect([await store.names(), await store.read(nameOf(scan))]).toEqual([
      [nameOf(scan)],
      'second',
    ]);

    const copy = await manage.add('clerk', { title: 'Copy', scan });
    await manage.remove('clerk', 1);
    expect([await store.names(), await store.read(nameOf(copy.scan))]).toEqual([
      [nameOf(copy.scan)],
      'second',
    ]);
    await manage.change('clerk', copy.id, { scan: null });
    expect(await store.names()).toEqual([]);
  });

  test('a refused write keeps the old file and not the new, and a forbidden one never reaches the store', async () => {
    const { app, manage, store } = await start();
    await manage.add('clerk', { title: 'Taken', scan: null });
    const { id, scan } = await manage.add('clerk', { title: 'A', scan: note() });
    await expect(manage.change('clerk', id, { title: 'Taken', scan: note() })).rejects.toThrow(
      'another receipt',
    );
    expect(await store.names()).toEqual([nameOf(scan)]);

    const write = jest.spyOn(app.container.get(FileStore), 'write');
    await expect(manage.add('guest', { title: 'B', scan: note() })).rejects.toThrow('may not');
    await expect(manage.change('guest', id, { scan: note() })).rejects.toThrow('may not');
    await expect(manage.change('clerk', 99, { scan: note() })).rejects.toThrow('no receipt');
    await app.post('/receipts', { multipart: { title: 'Much too long', scan: pdf() } });
    await app.post('/receipts', {
      multipart: { title: 'B', scan: new File(['x'], 'a.pdf') },
      headers: KEYED,
    });
    expect(write).not.toHaveBeenCalled();
  });

  test('of several replacements at the same moment, only the last file is left', async () => {
    const { manage, store } = await start();
    await manage.add('clerk', { title: 'A', scan: note() });
    await Promise.all(
      ['B', 'C', 'D', 'E'].map((title) => manage.change('clerk', 1, { title, scan: note(title) })),
    );
    const { title, scan } = await manage.find('clerk', 1);
    expect([await store.names(), await store.read(nameOf(scan))]).toEqual([[nameOf(scan)], title]);
  });

  test('one file for two records is stored twice', async () => {
    const { manage, storage, store } = await start();
    const scan = note();
    await storage.ahead([scan], async () => {
      for (const title of ['A', 'B']) await manage.add('clerk', { title, scan });
    });
    await manage.remove('clerk', 1);
    expect(await store.names()).toEqual([nameOf((await manage.find('clerk', 2)).scan)]);
  });

  test('a repeated upload stores one file, which downloads under its name', async () => {
    const { app, store } = await start();
    const send = (title: string, headers = KEYED) =>
      app.post('/receipts', { multipart: { title, scan: pdf('Büro.pdf') }, headers });
    const answers = [
      ...(await Promise.all([send('A'), send('A')])),
      await send('A', { 'idempotency-key': 'other' }),
    ];
    expect([answers.map(({ status }) => status), (await store.names()).length]).toEqual([
      [200, 200, 409],
      1,
    ]);
    const { bytes, headers } = await app.get('/receipts/1/scan');
    expect([bytes, headers['content-disposition']]).toEqual([
      PDF,
      expect.stringContaining('B%C3%BCro.pdf'),
    ]);
  });

  test.each([KEYED, {}])('no transaction waits for a slow store (%#)', async (headers) => {
    const { app, manage } = await start({ 'database.poolSize': 1 });
    const [real, slow] = [app.container.get(FileStore), gate()];
    const write = real.write.bind(real);
    const spy = jest
      .spyOn(real, 'write')
      .mockImplementation((...given) => slow.opened.then(() => write(...given)));
    const upload = app.post('/receipts', { multipart: { title: 'Slow', scan: pdf() }, headers });
    await until(() => spy.mock.calls.length > 0);
    await manage.add('clerk', { title: 'Quick', scan: null });
    slow.open();
    expect((await upload).json).toEqual({ id: 2 });
  });

  test('an outage is 503 and stores nothing, while what needs no file goes on', async () => {
    const { app, manage, store, sweeper } = await start({ 'files.timeoutSeconds': 0.5 });
    for (const title of ['A', 'B']) await manage.add('clerk', { title, scan: note() });
    const bringBack = store.takeAway();
    const multipart = { title: 'C', scan: pdf() };
    const answers = await Promise.all([
      app.post('/receipts', { multipart }),
      app.post('/receipts', { multipart, headers: KEYED }),
      app.get('/receipts/1/scan'),
    ]);
    expect(answers.map(({ status, json }) => `${status} ${json.code}`)).toEqual(
      Array(3).fill('503 storage_unavailable'),
    );
    await manage.remove('clerk', 2);
    await manage.change('clerk', 1, { title: 'Renamed' });
    await expect(sweeper.sweep(0)).rejects.toThrow(StorageUnavailable);

    bringBack();
    await sweeper.sweep(0);
    const { items } = await manage.list('clerk', PAGE);
    expect([items.length, await store.names()]).toEqual([1, [nameOf(items[0].scan)]]);
    expect((await app.post('/receipts', { multipart, headers: KEYED })).status).toBe(200);
  });

  test('the sweep removes what a crash has left once that is old, and nothing else', async () => {
    const { storage, store, sweeper, clock } = await start();
    const committed = await storage.put(note());
    const [lost, unknown] = ['a', 'b'].map((digit) => ({ ...note(), key: digit.repeat(32) }));
    for (const name of [
      `pending/${committed.key}`,
      `pending/${lost.key}`,
      nameOf(lost),
      nameOf(unknown),
    ])
      await store.write(name, '');

    expect(await sweeper.sweep()).toBe(0);
    clock.advance(62);
    expect(await sweeper.sweep()).toBe(1);
    expect(await store.names()).toEqual([nameOf(committed), nameOf(unknown)].sort());
  });

  test('an upload that the sweep has overtaken fails, and leaves no record without its file', async () => {
    const { storage, store, sweeper, manage } = await start();
    const scan = note();
    const late = storage.ahead([scan], () =>
      sweeper.sweep(0).then(() => manage.add('clerk', { title: 'A', scan })),
    );
    await expect(late).rejects.toThrow(StorageUnavailable);
    expect([(await manage.list('clerk', PAGE)).total, await store.names()]).toEqual([0, []]);
  });

  test('a sweep beside an open transaction leaves its file', async () => {
    const { storage, store, sweeper, database, app } = await start();
    const [put, listed] = [gate(), gate()];
    const real = app.container.get(FileStore);
    const list = real.list.bind(real);
    jest.spyOn(real, 'list').mockImplementation(async (folder) => {
      put.open();
      await until(async () => (await store.names()).length === 2);
      return list(folder).finally(listed.open);
    });
    const sweep = sweeper.sweep(0);
    await put.opened;
    const stored = await database.run(() => storage.put(note()).finally(() => listed.opened));
    expect([await sweep, await store.names()]).toEqual([0, [nameOf(stored)]]);
  });

  test('files.keepDeletedHours leaves a deleted file to a later sweep', async () => {
    const { storage, store, sweeper, clock } = await start({ 'files.keepDeletedHours': 2 });
    const stored = await storage.put(note());
    await storage.delete(stored);
    await sweeper.sweep(0);
    expect(await text(await storage.open(stored))).toBe('A note');
    clock.advance(121);
    expect([await sweeper.sweep(), await store.names()]).toEqual([1, []]);
  });

  test("a deleted organisation's files go, and those of others and of shared records stay", async () => {
    const { app, storage, store, sweeper, receipts } = await start();
    const organisations = app.container.get(Organisations);
    const [gone, other] = [await addOrganisation(app), await addOrganisation(app)];
    await organisations.within(gone.id, () => storage.put(note()));
    const shared = await organisations.within(gone.id, () =>
      receipts.add({ title: 'A', scan: note() }),
    );
    const kept = await organisations.within(other.id, () => storage.put(note()));
    await organisations.delete(gone.id);
    expect([await sweeper.sweep(), await store.names()]).toEqual([
      1,
      [nameOf(kept), nameOf(shared.scan)].sort(),
    ]);
  });
}
