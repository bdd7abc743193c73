import assert from 'node:assert/strict';
import { ORDER } from './cases.js';
import { alternating, runRounds } from './rounds.js';
import { Samples } from './samples.js';
import { startServer } from './server-process.js';

const PATTERNS = ['/r#/{name}', '/api/v1/shop/r#/{name}', '/{name}/r#'];
const TABLES = [
  { name: 'First of 10', ROUTES: '10', index: '0' },
  { name: 'Last of 10,000', ROUTES: '10000', index: '9999' },
];

/**
 * Prints how Keelson's cost grows with the number of routes and with the size of a body.
 * @param {import('./server-process.js').Contestant} contestant
 * @param {import('./rounds.js').Options} options
 */
export async function scaling(contestant, options) {
  const [rates, times] = [new Samples(), new Samples()];
  for (const PATTERN of PATTERNS) {
    const entries = TABLES.map(({ name, ROUTES, index }) => ({
      contestant,
      benchCase: {
        name,
        path: PATTERN.replace('#', index).replace('{name}', 'world'),
        env: { PATTERN, ROUTES },
      },
    }));
    for (const { benchCase, rate } of await runRounds(entries, options))
      rates.add(`\`${PATTERN}\``, benchCase.name, rate / 1000);
  }

  // One request at a time: wrk would leave large ones half done, and their CPU time misattributed.
  const server = await startServer(contestant, options);
  for (const [column, bytes] of alternating(
    Object.entries({ '100 KB': 100_000, '1 MB': 1_000_000 }),
    options.rounds,
  )) {
    const orders = Array(Math.floor(bytes / (JSON.stringify(ORDER).length + 1))).fill(ORDER);
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ orders }),
    };
    const before = await server.probe();
    for (let count = 0; count < 10; count++)
      assert.equal(await (await fetch(`${server.url}/batches`, request)).json(), orders.length);
    times.add(
      'A list of valid orders',
      column,
      (((await server.probe()).cpuSeconds - before.cpuSeconds) * 1000) / 10,
    );
  }
  await server.stop();
  console.log(
    [rates.table('Thousand requests per CPU second'), times.table('CPU ms for one body')].join(
      '\n',
    ),
  );
}
