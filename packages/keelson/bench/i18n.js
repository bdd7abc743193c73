import assert from 'node:assert/strict';
import { withCustomerCases } from './customer-cases.js';
import { measureRates } from './rates.js';

/** @import { Contestant } from './server-process.js' */

/**
 * Prints what the part i18n costs a request. Each asks for German, which only one side has.
 * @param {Contestant} without
 * @param {Contestant} withPart
 * @param {import('./rounds.js').Options} options
 */
export async function i18n(without, withPart, options) {
  const contestants = [
    { ...without, name: 'Without the part' },
    { ...withPart, name: 'In German', env: { I18N_TIME_ZONE: 'Europe/Berlin' } },
  ];
  await withCustomerCases(without, async ({ hello, me, page }) => {
    const signedIn = { ...page, name: 'The page, signed in', headers: me.headers };
    const cases = [page, signedIn, me, hello].map((each) => ({
      ...each,
      headers: { ...each.headers, 'accept-language': 'de-DE,de;q=0.9,en;q=0.8' },
      /** @param {Response} response */
      check(response) {
        assert.ok([null, 'de'].includes(response.headers.get('content-language')));
        return each.check?.(response) ?? Promise.resolve();
      },
    }));
    const { ratios } = await measureRates(
      contestants,
      cases,
      [['In German', 'Without the part']],
      options,
    );
    console.log(ratios);
  });
}
