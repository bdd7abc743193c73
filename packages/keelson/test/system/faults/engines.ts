import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openNative } from 'keelson/database';
import { until, type startServer } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { connectToPostgres } from '../support/postgres.js';
import { withStandby } from '../support/standby.js';

type Server = Awaited<ReturnType<typeof startServer>>;
/** `endTransactions` makes the clients write only single rows from then on. */
type Fault = (
  server: Server,
  random: () => number,
  endTransactions: () => Promise<unknown>,
) => Promise<unknown>;

export interface Engine {
  readonly url: string;
  readonly faults: Record<string, Fault>;
  /** The rows of each write, read on a new connection of the test's own. */
  stored(): Promise<Map<string, number>>;
  read(query: string): Promise<any[]>;
}

export const TIMEOUT_MILLISECONDS = 500;
const TABLE = 'create table entries (id text not null, pad text not null)';
const RECORDS = (id: string) =>
  `create table records (id ${id}, writer text not null, scan text not null)`;
const COUNTS = 'select id, count(*) as count from entries group by id';
const countsOf = (rows: any[]) => new Map(rows.map(({ id, count }) => [id, Number(count)]));
const pastTheTimeout = (random: () => number) => sleep(TIMEOUT_MILLISECONDS * (2 + random()));
const kill: Fault = async (server) => server.child.kill('SIGKILL');

export async function sqlite(): Promise<Engine> {
  const file = join(scratchFolder(), 'app.sqlite');
  async function connected<T>(work: (db: ReturnType<typeof openNative>) => T) {
    const db = openNative(file);
    db.exec('pragma busy_timeout = 20000');
    try {
      return await work(db);
    } finally {
      db.close();
    }
  }
  await connected((db) => db.exec(`${TABLE}; ${RECORDS('integer primary key autoincrement')}`));

  const limitDisk = (server: Server, pages: number) =>
    until(async () => (await server.post('/disk', { json: { pages } })).status < 300);
  return {
    url: `sqlite:${file}`,
    stored: () => connected((db) => countsOf(db.prepare(COUNTS).all())),
    read: (query) => connected((db) => db.prepare(query).all()),
    faults: {
      'a held lock': (_, random) =>
        connected(async (db) => {
          db.exec('begin immediate');
          await pastTheTimeout(random);
        }),
      // A later transaction can mend what a refused one has left on the connection, and so hide it.
      'a held lock, and no transaction after it': (_, random, endTransactions) =>
        connected(async (db) => {
          db.exec('begin immediate');
          await pastTheTimeout(random).then(endTransactions);
        }),
      async 'a full disk'(server, random) {
        // A little room each time, so that the disk fills at different places in a transaction.
        for (let time = 0; time < 10; time++) {
          const [{ page_count: pages }] = await connected((db) =>
            db.prepare('pragma page_count').all(),
          );
          await limitDisk(server, Number(pages) + Math.floor(random() * 12));
          await sleep(60);
        }
        await limitDisk(server, 2 ** 30);
      },
      'kill -9': kill,
    },
  };
}

export async function postgres(): Promise<Engine> {
  const { relay, primary, failOver } = await withStandby();
  const connect = () => connectToPostgres(primary().url);
  await (
    await connect()
  )(`${TABLE}; ${RECORDS('serial primary key')}`);
  const others =
    "from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()";

  return {
    url: relay.url,
    async stored() {
      const read = await connect();
      await until(async () => (await read(`select 1 ${others} and state = 'active'`)).length === 0);
      const rows = await read(COUNTS);
      // The connections that the test has opened so far.
      await read(`select pg_terminate_backend(pid) ${others}`);
      return countsOf(rows);
    },
    read: async (query) => (await connect())(query),
    faults: {
      async 'a held lock'(_, random) {
        const holder = await connect();
        await holder('begin; lock table entries');
        // A record can then be written, and its entry cannot.
        await holder(`do $$ begin if to_regclass('keelson_audit_entries') is not null
          then lock table keelson_audit_entries; end if; end $$`);
        await pastTheTimeout(random);
        await holder('rollback');
      },
      async 'cut connections'(_, random) {
        for (let time = 0; time < 8; time++) await sleep(random() * 100).then(relay.cutAll);
      },
      async 'cuts at the commit'() {
        relay.cutAfter = /commit\0/;
        await sleep(500);
        relay.cutAfter = undefined;
      },
      async 'a silent network'() {
        relay.isSilent = true;
        await sleep(TIMEOUT_MILLISECONDS + 1500);
        relay.isSilent = false;
        relay.cutAll();
      },
      'a restart': () => primary().restart('fast'),
      'a crash': () => primary().restart('immediate'),
      'a failover': failOver,
      'kill -9': kill,
    },
  };
}
