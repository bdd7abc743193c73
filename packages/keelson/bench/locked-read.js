import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { measure } from './load.js';
import { alternating } from './rounds.js';
import { Samples } from './samples.js';
import { startServer } from './server-process.js';

/** @import { Case } from './cases.js' */

const OTHERS = 15;

/**
 * How long other reads take when they arrive together with one whose table is locked.
 * @param {import('./server-process.js').Contestant[]} contestants
 * @param {{ locked: Case, table: string, other: Case }} cases
 * @param {import('./rounds.js').Options} options
 */
export async function besideLockedRead(contestants, { locked, table, other }, { node, rounds }) {
  const samples = new Samples();
  const holder = new pg.Client(locked.env?.DATABASE_URL);
  await holder.connect();
  // A new server for each round, since one that has met the lock keeps that read out of its batches.
  for (const contestant of alternating(contestants, rounds)) {
    const server = await startServer(contestant, { node, env: locked.env });
    /** @param {Case} benchCase */
    const ask = async ({ path, headers }) => {
      const response = await fetch(server.url + path, { headers });
      assert.equal(response.status, 200, await response.text());
    };
    try {
      await measure(server, other, 1);
      await Promise.all([locked, ...Array(OTHERS).fill(other)].map(ask));
      await holder.query(`begin; lock table ${table}`);
      // A stopped server finds all the requests at once.
      server.child.kill('SIGSTOP');
      const waiting = ask(locked);
      const others = Promise.all(Array(OTHERS).fill(other).map(ask));
      await sleep(100);
      const start = performance.now();
      server.child.kill('SIGCONT');
      await others;
      samples.add(contestant.name, `The slowest of ${OTHERS}`, performance.now() - start);
      await holder.query('rollback');
      await waiting;
    } finally {
      await server.stop();
    }
  }
  await holder.end();
  return samples.table('Beside a locked read, ms', 0);
}
