import { until } from '../../kernel/support/processes.js';
import { ownPostgres } from './own-postgres.js';
import { connectToPostgres } from './postgres.js';
import { relayTo } from './relay.js';

/** A primary behind an address that can move to a promoted copy, as a provider's host name does. */
export async function withStandby() {
  let primary = await ownPostgres();
  const relay = await relayTo(primary.url);

  /** The old primary is fenced: it keeps its connections, and answers their writes with 25006. */
  async function failOver() {
    const standby = await ownPostgres(primary);
    const [old, next] = await Promise.all([primary.url, standby.url].map(connectToPostgres));
    await old('alter system set default_transaction_read_only = on');
    await old('select pg_reload_conf()');
    // A transaction that began before the fence may still write.
    await until(
      async () => (await old('show transaction_read_only'))[0].transaction_read_only === 'on',
    );
    const [{ fence }] = await old(`select (clock_timestamp() + interval '0.2 s')::text as fence`);
    const earlier = `select from pg_stat_activity where backend_type = 'client backend' and xact_start < '${fence}'`;
    await until(async () => (await old(earlier)).length === 0);

    const [{ lsn }] = await old('select pg_current_wal_flush_lsn() as lsn');
    await until(
      async () => (await next(`select where pg_last_wal_replay_lsn() >= '${lsn}'`)).length,
    );
    await next('select pg_promote()');
    relay.port = (primary = standby).port;
  }

  return { url: relay.url, relay, failOver, primary: () => primary };
}
