import { withCustomerCases } from './customer-cases.js';
import { besideLockedRead } from './locked-read.js';
import { measureRates } from './rates.js';

/** @import { Contestant } from './server-process.js' */

/**
 * Compares a project as created with peers that do the same work.
 * @param {Contestant} keelson
 * @param {Contestant[]} peers
 * @param {Contestant[]} releases Earlier versions, for the cases that only Keelson answers.
 * @param {import('./rounds.js').Options} options
 */
export function sameWork(keelson, peers, releases, options) {
  const unbatched = {
    ...keelson,
    name: 'Keelson without batching',
    env: { DATABASE_BATCH_READS: 'off' },
  };
  /** @type {(others: Contestant[], cases: import('./cases.js').Case[]) => ReturnType<typeof measureRates>} */
  const against = (others, cases) =>
    measureRates(
      [keelson, ...others],
      cases,
      others.map(({ name }) => /** @type {const} */ ([keelson.name, name])),
      options,
    );

  return withCustomerCases(keelson, async ({ hello, one, list, me, page }) => {
    const busy = await against([unbatched, ...peers], [hello, one, list]);
    console.log([busy.rates, busy.ratios].join('\n'));

    const few = await against(
      [unbatched, ...peers.filter(({ name }) => name.startsWith('Fastify'))],
      [
        { ...one, name: 'One customer, 1 connection', connections: 1 },
        { ...one, name: 'One customer, 8 connections', connections: 8 },
      ],
    );
    console.log([few.ratios, few.clockRatios].join('\n'));

    const cases = { locked: me, table: 'access_tokens', other: one };
    console.log(await besideLockedRead([keelson, unbatched], cases, options));

    const own = await against(releases, [me, page]);
    console.log([own.rates, ...(releases.length > 0 ? [own.ratios] : [])].join('\n'));
  });
}
