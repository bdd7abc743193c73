import { CASES } from './cases.js';
import { measureRates } from './rates.js';
import { alternating } from './rounds.js';
import { Samples } from './samples.js';
import { startServer } from './server-process.js';

const PAIRS = /** @type {const} */ ([
  ['Keelson, bare', 'Fastify'],
  ['Keelson, bare', 'NestJS on Fastify'],
  ['Keelson, bare', 'NestJS on Express'],
  ['Keelson, as created', 'NestJS on Express'],
]);

/**
 * Runs every contestant through every case, and prints the tables.
 * @param {import('./server-process.js').Contestant[]} today
 * @param {import('./server-process.js').Contestant[]} releases Earlier versions, bare and as created.
 * @param {import('./rounds.js').Options} options
 */
export async function compare(today, releases, options) {
  /** @param {string} name */
  const nameToday = (name) => name.replace(/^[^,]+/, 'Keelson');
  // A release runs next to today's version, since a few seconds apart the machine's speed differs more than they do.
  const contestants = today.flatMap((contestant) => [
    contestant,
    ...releases.filter(({ name }) => nameToday(name) === contestant.name),
  ]);
  const withReleases = releases.map(({ name }) => /** @type {const} */ ([nameToday(name), name]));
  const pairs = [...PAIRS, ...withReleases];
  const { rates, ratios, latencies } = await measureRates(contestants, CASES, pairs, options);

  const costs = new Samples();
  for (const contestant of alternating(contestants, options.rounds)) {
    const server = await startServer(contestant, options);
    costs.add(contestant.name, 'Start, ms', server.startMilliseconds);
    costs.add(contestant.name, 'Idle RSS, MB', (await server.probe()).rss / 2 ** 20);
    await server.stop();
  }
  console.log([rates, ratios, latencies, costs.table('Cost', 0)].join('\n'));
  if (releases.length > 0) console.log(costs.ratios(withReleases).table('Ratio of costs', 2));
}
