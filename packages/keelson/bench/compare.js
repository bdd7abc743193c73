import { CASES } from './cases.js';
import { alternating, runRounds } from './rounds.js';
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
 * @param {import('./server-process.js').Contestant[]} contestants
 * @param {import('./rounds.js').Options} options
 */
export async function compare(contestants, options) {
  const [rates, ratios, latencies, costs] = [
    new Samples(),
    new Samples(),
    new Samples(),
    new Samples(),
  ];
  for (const benchCase of CASES) {
    const column = benchCase.name;
    for (const { contestant, rate, p99 } of await runRounds(
      contestants.map((each) => ({ contestant: each, benchCase })),
      options,
    )) {
      rates.add(contestant.name, column, rate / 1000);
      latencies.add(contestant.name, column, p99);
    }
    // Each ratio compares two measurements of the same round.
    for (const [ours, theirs] of PAIRS) {
      rates
        .of(ours, column)
        .forEach((rate, round) =>
          ratios.add(
            `${ours} ÷ ${theirs}`,
            column,
            rate / (rates.of(theirs, column)[round] ?? NaN),
          ),
        );
    }
  }

  for (const contestant of alternating(contestants, options.rounds)) {
    const server = await startServer(contestant, options);
    costs.add(contestant.name, 'Start, ms', server.startMilliseconds);
    costs.add(contestant.name, 'Idle RSS, MB', (await server.probe()).rss / 2 ** 20);
    await server.stop();
  }
  console.log(
    [
      rates.table('Thousand requests per CPU second'),
      ratios.table('Ratio', 2),
      latencies.table('p99, ms'),
      costs.table('Cost', 0),
    ].join('\n'),
  );
}
