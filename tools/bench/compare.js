import { CASES, checkAnswers } from './cases.js';
import { measure } from './load.js';
import { markdownTable, Samples } from './samples.js';
import { startServer } from './server-process.js';

/** @type {[string, string, number[]][]} The least ratio for each case. */
const TARGETS = [
  ['Keelson, bare', 'Fastify', [0.85, 0.6, 0.85]],
  ['Keelson, bare', 'NestJS on Fastify', [1.3, 1.3, 1.3]],
  ['Keelson, bare', 'NestJS on Express', [3, 3, 3]],
  ['Keelson, as created', 'NestJS on Express', [2, 2, 2]],
];

/**
 * Runs every contestant through every case, in alternating rounds, and prints the tables.
 * @param {import('./server-process.js').Contestant[]} contestants
 * @param {{ node: string, rounds: number, seconds: number }} options
 */
export async function compare(contestants, { node, rounds, seconds }) {
  const [rates, latencies, costs] = [new Samples(), new Samples(), new Samples()];
  for (let round = 0; round < rounds; round++) {
    for (const benchCase of CASES) {
      for (const contestant of round % 2 === 0 ? contestants : contestants.toReversed()) {
        const server = await startServer(contestant, { node, env: benchCase.env });
        try {
          if (!benchCase.env) {
            costs.add(contestant.name, 'Start, ms', server.startMilliseconds);
            costs.add(contestant.name, 'Idle RSS, MB', (await server.probe()).rss / 2 ** 20);
          }
          await checkAnswers(server.url, benchCase);
          const { rate, p99 } = await measure(server, benchCase, seconds);
          rates.add(contestant.name, benchCase.name, rate / 1000);
          latencies.add(contestant.name, benchCase.name, p99);
        } finally {
          await server.stop();
        }
      }
    }
  }

  const ratios = TARGETS.map(([ours, theirs, least]) => [
    `${ours} ÷ ${theirs}`,
    ...CASES.map(({ name }, index) => {
      const ratio = rates.median(ours, name) / rates.median(theirs, name);
      return `${ratio.toFixed(2)} (${ratio >= (least[index] ?? 0) ? 'meets' : 'misses'} ${least[index]})`;
    }),
  ]);
  const ratioTable = markdownTable(['Ratio', ...CASES.map(({ name }) => name)], ratios);
  console.log(
    [
      rates.table('Thousand requests per CPU second'),
      ratioTable,
      latencies.table('p99, ms'),
      costs.table('Cost', 0),
    ].join('\n'),
  );
}
