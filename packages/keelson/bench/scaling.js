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
const LISTS = [
  { name: 'A list of valid orders', item: ORDER, status: 200 },
  { name: 'A list of `{}`, refused', item: {}, status: 422 },
  { name: 'A list of `1`, refused', item: 1, status: 422 },
];
const SIZES = { '100 KB': 100_000, '1 MB': 1_000_000 };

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
  const bodies = LISTS.flatMap((list) => Object.entries(SIZES).map((size) => ({ ...list, size })));
  for (const { name, item, status, size } of alternating(bodies, options.rounds)) {
    const [column, bytes] = size;
    const orders = Array(Math.floor(bytes / (JSON.stringify(item).length + 1))).fill(item);
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ orders }),
    };
    const before = await server.probe();
    for (let count = 0; count < 10; count++) {
      const response = await fetch(`${server.url}/batches`, request);
      const answer = await response.json();
      assert.equal(response.status, status);
      if (response.ok) assert.equal(answer, orders.length);
    }
    times.add(name, column, (((await server.probe()).cpuSeconds - before.cpuSeconds) * 1000) / 10);
  }
  await server.stop();
  console.log(
    [rates.table('Thousand requests per CPU second'), times.table('CPU ms for one body')].join(
      '\n',
    ),
  );
}
