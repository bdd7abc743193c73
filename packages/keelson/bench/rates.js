import { runRounds } from './rounds.js';
import { Samples } from './samples.js';

/**
 * Runs every contestant through every case.
 * @param {import('./server-process.js').Contestant[]} contestants
 * @param {import('./cases.js').Case[]} cases
 * @param {readonly (readonly [string, string])[]} pairs The names whose rates are to be divided.
 * @param {import('./rounds.js').Options} options
 */
export async function measureRates(contestants, cases, pairs, options) {
  const [rates, clockRates, latencies] = [new Samples(), new Samples(), new Samples()];
  for (const benchCase of cases) {
    const entries = contestants.map((contestant) => ({ contestant, benchCase }));
    for (const { contestant, rate, clockRate, p99 } of await runRounds(entries, options)) {
      rates.add(contestant.name, benchCase.name, rate / 1000);
      clockRates.add(contestant.name, benchCase.name, clockRate);
      latencies.add(contestant.name, benchCase.name, p99);
    }
  }
  return {
    rates: rates.table('Thousand requests per CPU second'),
    ratios: rates.ratios(pairs).table('Ratio', 2),
    clockRatios: clockRates.ratios(pairs).table('Ratio by the clock', 2),
    latencies: latencies.table('p99, ms'),
  };
}
