import { setTimeout as sleep } from 'node:timers/promises';
import { diskFolder, type StoreView } from '../../kernel/files/disk-folder.js';
import { newBucket } from '../support/garage.js';
import { relayTo } from '../support/relay.js';
import { TIMEOUT_MILLISECONDS, type Engine } from './engines.js';

export interface Store extends StoreView {
  /** A line of config/local.ini. */
  readonly setting: string;
  readonly faults: Engine['faults'];
}

/** Each takes the uploads that are under way for those that a crash has left. */
const eagerSweeps: Engine['faults'] = {
  async 'eager sweeps'(server) {
    for (const end = Date.now() + 700; Date.now() < end;) await server.post('/sweep');
  },
};

export async function disk(): Promise<Store> {
  const view = diskFolder();
  return { ...view, setting: `files.directory=${view.folder}`, faults: eagerSweeps };
}

export async function s3(): Promise<Store> {
  const bucket = await newBucket();
  const relay = await relayTo(bucket.url);
  return {
    ...bucket,
    setting: `files.url=${relay.url}`,
    faults: {
      ...eagerSweeps,
      async 'a store that cuts and falls silent'(_, random) {
        for (let time = 0; time < 8; time++) await sleep(random() * 100).then(relay.cutAll);
        relay.isSilent = true;
        await sleep(TIMEOUT_MILLISECONDS * 3);
        relay.isSilent = false;
        relay.cutAll();
      },
    },
  };
}

/** How the store differs from the records, if it does. Each record's file holds the id of its last write. */
export async function flawInStore(engine: Engine, store: Store) {
  const left = new Set(await store.names());
  for (const { writer, scan } of await engine.read('select writer, scan from records')) {
    const { key } = JSON.parse(scan);
    const name = `${key.slice(0, 2)}/${key}`;
    if (!left.delete(name) || (await store.read(name)) !== writer) return 'a record lacks its file';
  }
  return left.size > 0 ? 'a file outlives the sweep without a record' : undefined;
}
